// Only the `development` entry points import this.
import type { Dispatcher } from "lumenflux";

/** The manual goes by these, so none is ever renamed. */
type WarningCode =
  | "crossed-write"
  | "doubled-item"
  | "early-flush"
  | "generated-key"
  | "impure-mutation"
  | "kept-amount"
  | "shared-key"
  | "two-keys"
  | "unanswered-change"
  | "unfinished-write"
  | "unseen-write";

const written = new WeakMap<Dispatcher, Set<string>>();

export const textOfPath = (path: readonly unknown[]): string =>
  ["state", ...path.map((key) => (["object", "function"].includes(typeof key) ? "…" : String(key)))].join(".");

/** Once for each code and store, and for each `subject` if there is one. */
export function warn(dispatcher: Dispatcher, code: WarningCode, id: string, message: string, subject = ""): void {
  const causes = written.get(dispatcher) ?? new Set();
  if (causes.has(code + id + subject)) return;
  written.set(dispatcher, causes.add(code + id + subject));
  try {
    console.warn(`Lumenflux (${code}): Store "${id}" ${message}`);
  } catch {
    // Some test set-ups make the console throw, which must not stop the work that is being checked.
  }
}
