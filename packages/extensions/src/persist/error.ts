/**
 * What `persist` reports to `dispatcher.onError`. If `text` is set, that saved text could not be used: it stays in the
 * storage, and nothing is saved under its key until it is removed or repaired.
 *
 * @example
 * ```ts
 * import { dispatcher } from "lumenflux";
 * import { PersistError } from "lumenflux/persist";
 *
 * dispatcher.onError(({ error }) => {
 *   if (error instanceof PersistError && error.reason === "newer") alert("Please reload this page.");
 *   else console.error(error);
 * });
 * ```
 */
export class PersistError extends Error {
  override readonly name = "PersistError";
  /**
   * `"corrupt"`, `"newer"`, `"migration"` and `"schema"` are about the saved text. `"storage"` means that the storage
   * is full, blocked or failing, and `"state"` that the state holds something that cannot be saved.
   */
  readonly reason: "corrupt" | "newer" | "migration" | "schema" | "storage" | "state";
  /** The reason, in the form in which every error of Lumenflux names itself. */
  readonly code: `persist-${PersistError["reason"]}`;
  readonly key: string;
  /** The saved text that was kept. */
  readonly text: string | undefined;

  constructor(
    message: string,
    details: { reason: PersistError["reason"]; key: string; text?: string; cause?: unknown },
  ) {
    super(message, details);
    this.reason = details.reason;
    this.code = `persist-${details.reason}`;
    this.key = details.key;
    this.text = details.text;
  }
}

/** The store and the key that an error is about. */
type Subject = { id: string; key: string };

function describe(cause: unknown): string {
  if (!(cause instanceof Error)) return String(cause);
  // A `DOMException` has its meaning in its name, and may have no message.
  const isNamed = !cause.message || (typeof DOMException === "function" && cause instanceof DOMException);
  return isNamed ? [cause.name, cause.message].filter(Boolean).join(": ") : cause.message;
}

export function unusableTextError(
  { id, key }: Subject,
  text: string,
  reason: PersistError["reason"],
  problem: string,
  cause?: unknown,
): PersistError {
  const detail = cause === undefined ? "" : ` (${describe(cause)})`;
  const remedy = reason === "newer" ? "Reload to get the newer code" : "Repair it or remove the key";
  return new PersistError(
    `Store "${id}" cannot load "${key}": the saved text ${problem}${detail}. It is kept, and nothing is saved over it. ${remedy}.`,
    { reason, key, text, cause },
  );
}

export const storageError = ({ id, key }: Subject, verb: string, cause: unknown): PersistError =>
  new PersistError(
    `Store "${id}" cannot ${verb} "${key}": the storage is full, blocked or failing (${describe(cause)}). The store works on in memory.`,
    { reason: "storage", key, cause },
  );

export function stateError({ id, key }: Subject, cause: unknown): PersistError {
  const path = (cause as { path?: string } | undefined)?.path ?? "";
  return new PersistError(
    `Store "${id}" cannot save state${path} as "${key}" (${describe(cause)}). Keep plain data there, name its class in classes, or leave it out with pick.`,
    { reason: "state", key, cause },
  );
}
