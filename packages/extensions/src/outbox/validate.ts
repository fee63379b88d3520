// Refuses wrong arguments at the call that has them, rather than at a request much later.
import { invalidOption } from "../shared/errors.js";
import type { AnyStore, Definition, OutboxOptions } from "./types.js";

export function checkName(name: unknown, message: string): void {
  if (typeof name !== "string" || !name) throw invalidOption(`${message}, as a string that is not empty`);
}

export function checkOptions(stores: readonly AnyStore[], { pull, onPull, confirmBy }: OutboxOptions<unknown>): void {
  if (!Array.isArray(stores) || !stores.length)
    throw invalidOption("createOutbox() takes an array of one or more stores");
  if ((pull || onPull) && !(typeof pull === "function" && typeof onPull === "function")) {
    throw invalidOption("An outbox's pull and onPull must both be functions");
  }
  if (![undefined, "reply", "push"].includes(confirmBy)) {
    throw invalidOption('An outbox\'s confirmBy must be "reply" or "push"');
  }
}

export function checkDefinition(name: string, definition: Definition): void {
  checkName(name, "outbox.mutation() takes a name");
  for (const option of ["apply", "send", "confirm", "coalesce", "undo"] as const) {
    const value = definition?.[option];
    const isRequired = option === "apply" || option === "send";
    if (typeof value !== "function" && (isRequired || value !== undefined)) {
      throw invalidOption(`The ${option} of mutation "${name}" must be a function`);
    }
  }
}
