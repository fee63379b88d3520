import { askCopies, throwUnclaimed } from "./copies.js";
import { type Dispatcher, registerOn, thisCopy } from "./dispatcher.js";
import type { Store } from "./engine/model.js";
import { findStore } from "./store/register.js";
import type { FollowMap } from "./types/checks.js";
import type { ActionMap, CheckedDefinition, EventsOf, KnownActions, NameMap } from "./types/definition.js";
import type { Definition } from "./types/erased.js";
import type { Wrapper } from "./types/wrapper.js";

/** A dispatcher, or something on one: a store's wrapper, a class store, or the `this` of a handler. */
type Scope = Dispatcher | { readonly id: string };

/** What `defineStore` returns. */
type Defined<First, Actions, Events> = Actions extends unknown
  ? {
      /**
       * The one wrapper of this store on a dispatcher, registered at the first call. Inside a handler,
       * `other.in(this)` gives the sibling on the same dispatcher.
       */
      in(scope: Dispatcher | { readonly id: string }): Wrapper<First, Actions, Events>;
    }
  : never;

/**
 * The type of a `defineStore` result, for where it has to be written out. Its parameters are those of `Store`.
 *
 * @example
 * ```ts
 * import { defineStore, type DefinedStore } from "lumenflux";
 *
 * export const session: DefinedStore<string> = defineStore({ init: () => "", actions: {} });
 * ```
 */
export type DefinedStore<First, Actions = Record<never, never>, Events extends string | NameMap = never> = Defined<
  First,
  Actions,
  EventsOf<Events>
>;

/**
 * The dispatcher that a store is registered on. It also takes the `this` of a handler.
 *
 * @example
 * ```ts
 * import { dispatcherOf, registerStore } from "lumenflux";
 *
 * const counter = registerStore({ init: () => 0, actions: {} });
 * await dispatcherOf(counter).settled();
 * ```
 */
export const dispatcherOf = (scope: Scope): Dispatcher =>
  (thisCopy.dispatcherOf(scope) ??
    askCopies((copy) => copy.dispatcherOf(scope)) ??
    throwUnclaimed(scope)) as Dispatcher;

/** @internal What stands behind a `defineStore` result. Hot reload changes it. */
export interface Blueprint extends Pick<Store, "definition"> {
  wrappers: WeakMap<Dispatcher, object>;
  /** The wrappers made so far, tracked only while hot reload needs to find them. */
  made?: Set<WeakRef<object>>;
}

/** @internal By the `in` of each result, which a spread copy has too. */
export const blueprints = /* @__PURE__ */ new WeakMap<object, Blueprint>();

let onDefined: ((defined: object) => void) | undefined;

/** @internal Shows hot reload each result of `defineStore`, before its caller has it. */
export function watchDefined(watcher: typeof onDefined): void {
  onDefined = watcher;
}

/**
 * Defines a store without registering it, so that each dispatcher can have a copy of its own.
 *
 * @example
 * ```ts
 * import { Dispatcher, defineStore } from "lumenflux";
 *
 * const counter = defineStore({
 *   id: "counter",
 *   init: () => 0,
 *   actions: {
 *     increase() {
 *       this.update((count) => count + 1);
 *     },
 *   },
 * });
 * counter.in(new Dispatcher()).actions.increase();
 * ```
 */
export function defineStore<
  First,
  Actions extends ActionMap,
  const Events extends NameMap = Record<never, never>,
  const Mapped extends NameMap = NameMap,
  const Follows extends FollowMap = Record<never, never>,
  Names extends PropertyKey = keyof Actions,
>(
  definition: CheckedDefinition<First, Actions, Events, Mapped, Follows, Names>,
): Defined<First, KnownActions<Actions, Names>, NoInfer<Events>> {
  const defined = {
    in: (scope: Scope): object => {
      const blueprint = blueprints.get(defined.in)!;
      const dispatcher = dispatcherOf(scope);
      const known = blueprint.wrappers.get(dispatcher);
      if (known && !askCopies((copy) => copy.isRemoved(known))) return known;
      const wrapper = registerOn(dispatcher, blueprint.definition);
      blueprint.wrappers.set(dispatcher, wrapper);
      // Hot reload reaches only into this copy's dispatchers.
      if (findStore(wrapper)) blueprint.made?.add(new WeakRef(wrapper));
      return wrapper;
    },
  };
  blueprints.set(defined.in, { definition: definition as unknown as Definition, wrappers: new WeakMap() });
  onDefined?.(defined);
  return defined as never;
}
