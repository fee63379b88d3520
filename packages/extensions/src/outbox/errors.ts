import { withCode } from "../shared/errors.js";

/**
 * Throw this from a mutation's `send` when the server has refused it for good. Any other error is retried. Put details,
 * such as the errors of a form's fields, in its `cause`.
 *
 * @example
 * ```ts
 * import { Rejection } from "lumenflux/outbox";
 *
 * async function check(response: Response) {
 *   if (response.status === 403) throw new Rejection(await response.text());
 *   if (!response.ok) throw new Error(response.statusText);
 * }
 * ```
 */
export class Rejection extends Error {
  override readonly name: string = "Rejection";
}

export const unknownMutation = (name: string): Error =>
  withCode("unknown-mutation", new Error(`The saved mutation "${name}" waits until it is defined or discarded`));

export const uncloneableInput = (name: string, cause: unknown): Error =>
  withCode(
    "uncloneable-input",
    new TypeError(`Mutation "${name}" cannot be saved: pass plain data as its input. ${String(cause)}`, { cause }),
  );

export const storageFailed = (key: string, cause: unknown): Error =>
  withCode(
    "storage-failed",
    new Error(`The outbox "${key}" is not being saved, so a reload may lose changes. ${String(cause)}`, { cause }),
  );
