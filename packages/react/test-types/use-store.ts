import { type Source, derive, registerStore, shallowEqual } from "lumenflux";
import { useStore } from "lumenflux/react";
import { expectType } from "../../core/test-types/expect.js";

const cart = registerStore({ init: () => ({ items: [] as string[] }), actions: {} });
const user = registerStore({ init: async () => ({ name: "" }), actions: {} });
declare const effect: ((query: string) => Promise<void>) & Source<boolean>;
declare const optional: typeof cart | undefined;

expectType(useStore(cart)).is<{ items: string[] }>();
expectType(useStore(cart, (state) => state.items.length)).is<number>();
expectType(useStore(cart, (state) => state.items, shallowEqual)).is<string[]>();
expectType(useStore(cart, undefined, (a, b) => a.items === b.items)).is<{ items: string[] }>();
expectType(useStore(user)).is<{ name: string } | undefined>();
expectType(useStore(derive([cart], (state) => state.items.join()))).is<string>();
expectType(useStore(effect)).is<boolean>();
expectType(useStore(optional, (state) => state.items.length)).is<number | undefined>();

// @ts-expect-error The state has no such field.
useStore(cart, (state) => state.total);
// @ts-expect-error An async store has no state at first.
useStore(user, (state) => state.name);
const sameText = (a: string, b: string) => a === b;
// @ts-expect-error equals compares selected values.
useStore(cart, (state) => state.items.length, sameText);
// @ts-expect-error A state is no source.
useStore(cart.getState());
// @ts-expect-error Without a selector the value is the state, whatever is expected of it.
export const wrong: number = useStore(cart);
