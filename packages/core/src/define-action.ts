import { askCopies, throwUnclaimed } from "./copies.js";
import type { Dispatcher } from "./dispatcher.js";
import { defaultEngine } from "./engine/engine.js";
import { createError } from "./errors.js";
import { DEFINED_TYPE, createHelper } from "./store/references.js";
import { findStore } from "./store/register.js";
import type { Helper } from "./types/helper.js";
import { createAction } from "./work/action.js";

/**
 * What `defineAction` returns: a helper for the default dispatcher, which can give one for any other.
 *
 * @example
 * ```ts
 * import { defineAction, type DefinedAction } from "lumenflux";
 *
 * export const renamed: DefinedAction<string> = defineAction<string>("renamed");
 * ```
 */
export type DefinedAction<Payload = void> = Helper<(payload: Payload) => void> & {
  /** The helper for a dispatcher, or for that of a store or of a handler's `this`. */
  in(scope: Dispatcher | { readonly id: string }): Helper<(payload: Payload) => void>;
};

/**
 * Defines an action that belongs to no store. Any store on any dispatcher can follow it, and a handler's
 * `this.sendAction` sends it on that handler's own dispatcher.
 *
 * @example
 * ```ts
 * import { defineAction, registerStore } from "lumenflux";
 *
 * const signOut = defineAction("signOut");
 * const notes = registerStore({
 *   init: () => ["Buy tea"],
 *   follows: { clear: signOut },
 *   actions: {
 *     clear() {
 *       this.nextState([]);
 *     },
 *   },
 * });
 * signOut();
 * ```
 */
export function defineAction<Payload = void>(type: string): DefinedAction<Payload> {
  if (typeof type !== "string") throw createError("invalid-option", "defineAction() takes the action's type, a string");
  const helpers = new WeakMap<object, object>();
  const helper = createHelper(createAction(defaultEngine, type));
  return Object.assign(helper, {
    [DEFINED_TYPE]: type,
    in(scope: object): object {
      // Unlike `dispatcherOf`, asking does not bring the `Dispatcher` class into a bundle. With none, all is the default.
      const dispatcher = askCopies((copy) => copy.dispatcherOf(scope));
      if (!dispatcher) return findStore(scope) ? helper : throwUnclaimed(scope);
      if (!helpers.has(dispatcher))
        helpers.set(
          dispatcher,
          askCopies((copy) => copy.helperFor(dispatcher, type))!,
        );
      return helpers.get(dispatcher)!;
    },
  }) as never;
}
