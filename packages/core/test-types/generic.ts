// Stores that are made by a function of a type parameter.
import { Dispatcher, defineAction, defineStore, registerStore, type Store, type TStoreDefinition } from "lumenflux";
import { effect } from "lumenflux/effects";
import { expectType } from "./expect.js";

const cell = <T>(first: T) =>
  registerStore({
    init: () => first,
    actions: {
      set(value: T) {
        const before: T = this.getState();
        this.nextState(value ?? before);
        // @ts-expect-error `T` may be anything but a number.
        this.nextState(1);
      },
    },
  });
expectType(cell("tea").actions).is<{ set: (payload: string) => void }>();
expectType(cell({ cups: 1 }).getState()).is<{ cups: number }>();

const form = <T extends object>(first: T) =>
  registerStore({
    init: () => first,
    actions: {
      patch(part: Partial<T>) {
        this.nextState(part, true);
        this.nextState({ ...this.getState(), ...part });
        // @ts-expect-error A part is no state.
        this.nextState(part);
      },
    },
  });
form({ name: "", age: 0 }).actions.patch({ age: 1 });
// @ts-expect-error The field has another type.
form({ name: "" }).actions.patch({ name: 1 });

const loaded = <T extends object>(load: () => Promise<T>) =>
  defineStore({
    init: load,
    actions: {
      set(value: T) {
        this.nextState(value);
      },
      patch(part: Partial<T>) {
        this.nextState(part, true);
      },
    },
  });
expectType(
  loaded(async () => ({ id: 1 }))
    .in(new Dispatcher())
    .getSnapshot(),
).is<{ id: number } | undefined>();

function list<T>(sample: T, fetchOne: (id: number) => Promise<T>) {
  const arrived = defineAction<T>("arrived");
  const items = registerStore({
    init: () => ({ items: [] as T[] }),
    follows: { add: arrived },
    actions: {
      add(item: T) {
        this.nextState({ items: [...this.getState().items, item] }, true);
        this.sendAction(arrived, item);
      },
    },
  });
  const last = registerStore({
    init: () => sample,
    follows: { set: items.actions.add },
    actions: {
      set(item: T) {
        this.nextState(item);
        this.sendAction(items.actions.add, item);
      },
    },
  });
  items.actions.add(sample);
  arrived(last.getState());
  // @ts-expect-error `T` may be anything but a number.
  items.actions.add(1);
  return { items, fetchItem: effect(fetchOne, { onSuccess: items.actions.add }) };
}
expectType(list("", async () => "").items.actions.add).is<(payload: string) => void>();

export const definitionOf = <T>(first: T): TStoreDefinition<() => T, { set(value: T): void }> => ({
  init: () => first,
  actions: {
    set(value) {
      this.nextState(value);
    },
  },
});

export const annotated = <T>(first: T): Store<T, { set(value: T): void }> => cell(first);

// Casts that a factory may have had to make still compile.
export const cast = <T>(first: T) =>
  registerStore({
    init: () => first,
    actions: {
      set(value: T) {
        const before: Awaited<T> = this.getState();
        this.nextState((value as Awaited<T>) ?? before);
      },
    },
  });

export const withActions = <Actions extends Record<string, (payload: never) => void>>(actions: Actions) =>
  registerStore({ init: () => 0, actions });

registerStore({
  init: async () => new Map<string, number>(),
  actions: {
    spoil() {
      // @ts-expect-error Merging would turn the Map into a plain object.
      this.nextState({ size: 1 }, true);
      // @ts-expect-error The state is what the promise gives.
      this.nextState(Promise.resolve(new Map<string, number>()));
    },
  },
});
