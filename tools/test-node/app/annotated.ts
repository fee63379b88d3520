// Compiles under `isolatedDeclarations`, where each export needs its type written out.
import { defineAction, defineStore, registerStore, withEvents } from "lumenflux";
import type { DefinedAction, DefinedStore, Store } from "lumenflux";

export const signOut: DefinedAction = defineAction("signOut");
export const pushed: DefinedAction<string> = defineAction("pushed");

type ListActions = { add(item: string): void; clear(): void };

export const list: Store<string[], ListActions, "Added"> = registerStore({
  init: (): string[] => [],
  events: withEvents({ Added: "" }),
  follows: { add: pushed, clear: signOut },
  actions: {
    add(item: string) {
      this.nextState([...this.getState(), item]);
      return this.events.Added;
    },
    async clear(_: void, For) {
      await For(user);
      this.nextState([]);
    },
  },
});

export const user: Store<Promise<{ name: string }>, Record<never, never>, { Left: "user/left" }> = registerStore({
  init: async () => ({ name: "" }),
  events: { Left: "user/left" },
  actions: {},
});

interface CountActions {
  set(count: number): void;
}

export const count: DefinedStore<number, CountActions> = defineStore({
  init: () => 0,
  actions: {
    set(count: number) {
      this.nextState(count);
    },
  },
});

export const plain: Store<number, CountActions> = registerStore({ init: () => 0, actions: { set(_count: number) {} } });
export const bare: Store<number> = registerStore({ init: () => 0, actions: {} });
// @ts-expect-error The annotation has an event that the store lacks.
export const silent: Store<number, Record<never, never>, "Added"> = registerStore({ init: () => 0, actions: {} });
// @ts-expect-error The annotation has an action that the store lacks.
export const lacking: Store<number, CountActions> = registerStore({ init: () => 0, actions: {} });
// @ts-expect-error The annotation has another payload.
export const other: Store<number, CountActions> = registerStore({ init: () => 0, actions: { set(_text: string) {} } });
// @ts-expect-error The annotation has another state.
export const text: Store<string> = registerStore({ init: () => 0, actions: {} });

list.subscribeTo.Added((items) => count.in(list).actions.set(items.length));
// @ts-expect-error There is no snapshot until `init` has resolved.
void user.getSnapshot().name;
