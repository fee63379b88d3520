// Checks the arguments of `createHistory` and of its methods.
import { dispatcherOf, type Dispatcher } from "lumenflux";
import { ACTION_TYPE } from "../../../common/dist/keys.js";
import { invalidOption, withCode } from "../shared/errors.js";
import { isPlainObject } from "../shared/values.js";
import type { HistoryOptions } from "./types.js";

/** Returns the dispatcher that all stores are on. */
export function checkArguments(
  stores: readonly { readonly id: string }[],
  limit: number,
  groupTimeout: number,
): Dispatcher {
  const [first] = stores;
  if (!first) throw invalidOption("createHistory() takes an array of one or more stores");
  const stranger = stores.find((store) => dispatcherOf(store) !== dispatcherOf(first));
  if (stranger) {
    const message = `Store "${stranger.id}" is not on the dispatcher of "${first.id}": give each its own history`;
    throw withCode("other-dispatcher", new TypeError(message));
  }
  if (!(limit >= 1 && Math.floor(limit) === limit)) {
    throw invalidOption(`A history's limit must be a whole number from 1 up, not ${String(limit)}`, RangeError);
  }
  if (!(groupTimeout >= 0)) {
    throw invalidOption(`A history's groupTimeout must be 0 ms or more, not ${String(groupTimeout)}`, RangeError);
  }
  return dispatcherOf(first);
}

/** The action types of the helpers in the option `ignore`. */
export function typesOf(helpers: NonNullable<HistoryOptions["ignore"]>): Set<unknown> {
  const typeOf = (helper?: { [ACTION_TYPE]?: string }): unknown => helper?.[ACTION_TYPE];
  const types = new Set(Array.isArray(helpers) ? helpers.map(typeOf) : [undefined]);
  if (types.has(undefined)) {
    throw invalidOption("A history's ignore must be an array of action helpers, such as [store.actions.name]");
  }
  return types;
}

export function checkStep(step: unknown): void {
  if (!isPlainObject(step)) throw invalidOption("revert() takes a step from the history's steps.getSnapshot().past");
}
