import { computed, signal } from "@lit-labs/signals";
import { type Source, defineStore, derive, registerStore } from "lumenflux";
import { effect } from "lumenflux/effects";
import { useStore } from "lumenflux/react";
import { fromSignal, toSignal } from "lumenflux/signals";
import { Signal } from "signal-polyfill";
import { expectType } from "../../core/test-types/expect.js";

const cart = registerStore({ init: () => ({ items: [] as string[] }), actions: {} });
const user = registerStore({ init: async () => ({ name: "" }), actions: {} });
const amount = new Signal.State(1);

expectType(toSignal(cart)).is<Signal.Computed<{ items: string[] }>>();
expectType(toSignal(user).get()).is<{ name: string } | undefined>();
expectType(toSignal(derive([cart], ({ items }) => items.length)).get()).is<number>();
expectType(toSignal(effect(async (query: string) => [query])).get().value).is<string[] | undefined>();

expectType(fromSignal(amount)).is<Source<number>>();
expectType(fromSignal(signal("tea"))).is<Source<string>>();
expectType(fromSignal(computed(() => [amount.get()]))).is<Source<number[]>>();
expectType(derive([cart, fromSignal(amount)], ({ items }, count) => items.slice(count))).is<Source<string[]>>();
expectType(useStore(fromSignal(amount))).is<number>();

// @ts-expect-error Only an action changes a store.
toSignal(cart).set({ items: [] });
// @ts-expect-error A defined store is no source until it is on a dispatcher.
toSignal(defineStore({ init: () => 0, actions: {} }));
// @ts-expect-error A look-alike cannot be watched.
fromSignal({ get: () => 1 });
