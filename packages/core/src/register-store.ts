import { defaultEngine } from "./engine/engine.js";
import { register } from "./store/register.js";
import type { FollowMap } from "./types/checks.js";
import type { ActionMap, CheckedDefinition, KnownActions, NameMap } from "./types/definition.js";
import type { Definition } from "./types/erased.js";
import type { Wrapper } from "./types/wrapper.js";
import { mapKeys } from "./values.js";

/**
 * Registers a store on the default dispatcher and returns its wrapper. `init` runs before this returns.
 * A duplicate `id` throws and leaves the first store intact.
 *
 * @example
 * ```ts
 * import { registerStore } from "lumenflux";
 *
 * const counter = registerStore({
 *   localActions: true,
 *   init: () => ({ count: 0 }),
 *   actions: {
 *     add(amount: number) {
 *       this.nextState({ count: this.getState().count + amount });
 *     },
 *   },
 * });
 * counter.actions.add(2);
 * ```
 */
export function registerStore<
  First,
  Actions extends ActionMap,
  const Events extends NameMap = Record<never, never>,
  const Mapped extends NameMap = NameMap,
  const Follows extends FollowMap = Record<never, never>,
  Names extends PropertyKey = keyof Actions,
>(
  definition: CheckedDefinition<First, Actions, Events, Mapped, Follows, Names>,
): Wrapper<First, KnownActions<Actions, Names>, NoInfer<Events>> {
  return register(defaultEngine, definition as unknown as Definition) as never;
}

/**
 * Declares events: returns a new object in which each value is its key, as a literal type.
 *
 * @example
 * ```ts
 * import { withEvents } from "lumenflux";
 *
 * const events = withEvents({ Paid: "" }); // { Paid: "Paid" }
 * ```
 */
export const withEvents = <Events extends object>(events: Events): { readonly [Key in keyof Events]: Key & string } =>
  mapKeys(events, (key) => key) as never;
