import { logWarning } from "../host.js";

/** The manual goes by these, so none is ever renamed. */
type WarningCode =
  | "alike-stores"
  | "changed-in-place"
  | "doubled-subscription"
  | "generated-id"
  | "held-queue"
  | "not-swapped"
  | "restored-over-saved"
  | "shared-event"
  | "shared-name"
  | "shared-this"
  | "stale-write"
  | "unhandled-action";

/** Writes a warning, unless it has written one with this code and cause. Only then is `message` called. */
export type Warn = (code: WarningCode, cause: unknown[], message: () => string) => void;

export function createWarn(): Warn {
  const written = new Set<string>();
  return (code, cause, message) => {
    const key = JSON.stringify([code, ...cause.map(String)]);
    if (written.has(key)) return;
    written.add(key);
    logWarning(`Lumenflux (${code}): ${message()}`);
  };
}

const MAX_NAMES = 5;

/** Names in quotes, each once. */
export function listOf(names: Iterable<string>): string {
  const all = [...new Set(names)];
  const shown = all.slice(0, MAX_NAMES).map((name) => `"${name}"`);
  return shown.join(", ") + (all.length > MAX_NAMES ? ` and ${all.length - MAX_NAMES} more` : "");
}
