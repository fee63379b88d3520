// Each library sets two values from 0 to 1, by the best means that it has. `second` gives the second value, or throws.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Signal, computed, signal } from "@lit-labs/signals";
import { configureStore, createSlice } from "@reduxjs/toolkit";
import { createTransaction } from "@tanstack/db";
import * as tanstack from "@tanstack/lit-store";
import * as xstate from "@xstate/store";
import { createRegisterStore, derive, transaction } from "lumenflux";
import * as nano from "nanostores";
import * as zustand from "zustand/vanilla";
import { nextTask, tableUnder } from "./page.js";
import { createReplicache, createSyncedCollection } from "./peers.js";

/** For a library whose cells have `get` and a setter, and whose grouping is a function. */
function ofCells({ create, set, group, follow }, second, show) {
  const cells = [create(0), create(0)];
  const read = () => cells.map((cell) => cell.get()).join();
  follow(read, cells, show);
  return {
    read,
    together: () => group(() => [set(cells[0], 1), set(cells[1], second())]),
    apart: () => group(async () => [set(cells[0], 1), await nextTask(), set(cells[1], 1)]),
  };
}

const libraries = {
  Lumenflux(second, show) {
    const [dispatcher, registerStore] = createRegisterStore();
    dispatcher.onError(() => {});
    const actions = {
      set(get) {
        this.nextState(get());
      },
      async setLater() {
        await nextTask();
        this.nextState(1);
      },
    };
    const [a, b] = [0, 0].map((value) => registerStore({ init: () => value, localActions: true, actions }));
    const both = derive([a, b], (...values) => values.join());
    both.subscribeTo.All(show);
    return {
      read: both.getSnapshot,
      together: () => transaction(() => [a.actions.set(() => 1), b.actions.set(second)]),
      apart: () => transaction(() => [a.actions.set(() => 1), b.actions.setLater()]),
    };
  },

  Replicache(second, show, t) {
    const mutators = {
      together: async (tx) => [await tx.set("a", 1), await tx.set("b", second())],
      apart: async (tx) => [await tx.set("a", 1), await nextTask(), await tx.set("b", 1)],
    };
    const replicache = createReplicache({ mutators });
    t.after(() => replicache.close());
    const both = async (tx) => `${(await tx.get("a")) ?? 0},${(await tx.get("b")) ?? 0}`;
    replicache.subscribe(both, (value) => value !== "0,0" && show(value));
    return { read: () => replicache.query(both), ...replicache.mutate };
  },

  "TanStack DB"(second, show) {
    const cells = [0, 0].map((value) => createSyncedCollection([{ id: "cell", value }]).collection);
    const read = () => cells.map((cell) => cell.get("cell").value).join();
    // A view that follows both renders in a microtask, as an element does.
    for (const cell of cells) cell.subscribeChanges(() => queueMicrotask(() => show(read())));
    const set = (cell, value) => cell.update("cell", (draft) => void (draft.value = value));
    const group = createTransaction({ autoCommit: false, mutationFn: async () => {} });
    return {
      read,
      together: () => group.mutate(() => [set(cells[0], 1), set(cells[1], second())]),
      apart: async () => [group.mutate(() => set(cells[0], 1)), await nextTask(), group.mutate(() => set(cells[1], 1))],
    };
  },

  "Redux Toolkit"(second, show) {
    const a = createSlice({ name: "a", initialState: 0, reducers: { set: () => 1, setBoth: () => 1 } });
    const b = createSlice({
      name: "b",
      initialState: 0,
      reducers: { set: () => 1 },
      extraReducers: (builder) => builder.addCase(a.actions.setBoth, second),
    });
    const store = configureStore({ reducer: { a: a.reducer, b: b.reducer } });
    const read = () => Object.values(store.getState()).join();
    store.subscribe(() => show(read()));
    const thunk = async (dispatch) => [dispatch(a.actions.set()), await nextTask(), dispatch(b.actions.set())];
    return { read, together: () => store.dispatch(a.actions.setBoth()), apart: () => store.dispatch(thunk) };
  },

  "TanStack Store": ofCells.bind(null, {
    create: tanstack.createStore,
    set: (store, value) => store.setState(() => value),
    group: tanstack.batch,
    follow: (read, _, show) => tanstack.createStore(read).subscribe(show),
  }),

  "Lit signals": ofCells.bind(null, {
    create: signal,
    set: (cell, value) => cell.set(value),
    group: (write) => write(),
    // As `SignalWatcher` does, which renders in a microtask.
    follow(read, _, show) {
      const both = computed(read);
      const watcher = new Signal.subtle.Watcher(() => queueMicrotask(() => [watcher.watch(), show(both.get())]));
      watcher.watch(both);
      both.get();
    },
  }),

  nanostores: ofCells.bind(null, {
    create: nano.atom,
    set: (atom, value) => atom.set(value),
    group: nano.batch,
    follow: (read, atoms, show) => nano.computed(atoms, read).listen((value) => show(value)),
  }),

  zustand(second, show) {
    const store = zustand.createStore(() => ({ a: 0, b: 0 }));
    const read = () => Object.values(store.getState()).join();
    store.subscribe(() => show(read()));
    return {
      read,
      together: () => store.setState(() => ({ a: 1, b: second() })),
      apart: async () => [store.setState({ a: 1 }), await nextTask(), store.setState({ b: 1 })],
    };
  },

  "@xstate/store"(second, show) {
    const store = xstate.createStore({
      context: { a: 0, b: 0 },
      on: {
        together: () => ({ a: 1, b: second() }),
        apart(context, _, enqueue) {
          enqueue.effect(() => nextTask().then(() => store.trigger.finish()));
          return { ...context, a: 1 };
        },
        finish: (context) => ({ ...context, b: 1 }),
      },
    });
    const read = () => Object.values(store.getSnapshot().context).join();
    store.subscribe(() => show(read()));
    return { read, together: () => store.trigger.together(), apart: () => store.trigger.apart() };
  },
};

/** What a view is shown, up to and with both values. */
function shownBy(library, way, t) {
  return new Promise((resolve) => {
    const shown = [];
    const show = (value) => shown.push(value) && value === "1,1" && resolve(shown.join(" "));
    library(() => 1, show, t)[way]();
  });
}

const table = tableUnder("Two writes as one");

it("the table of two writes has the libraries that are run", () => {
  assert.deepEqual(Object.keys(table), Object.keys(libraries));
});

for (const [name, library] of Object.entries(libraries)) {
  describe(name, () => {
    const [, afterThrow, withAwait] = table[name];

    it("shows two synchronous writes together", async (t) =>
      assert.equal(await shownBy(library, "together", t), "1,1"));

    it(`if the second write throws, the first: ${afterThrow}`, async (t) => {
      const { read, together } = library(
        () => {
          throw new Error("Refused");
        },
        () => {},
        t,
      );
      await assert.rejects(async () => together(), /Refused/);
      assert.equal(await read(), { "Is undone": "0,0", Stays: "1,0" }[afterThrow]);
    });

    it(`with an await between, shows: ${withAwait}`, async (t) => {
      const expected = { "Both together": "1,1", "The first alone": "1,0 1,1" }[withAwait];
      assert.equal(await shownBy(library, "apart", t), expected);
    });
  });
}
