import { atMost } from "../measure.js";
import { counting, registerUnrelated, repeat, syncCounter, watching } from "./counter.js";
import { inProcesses } from "./in-processes.js";

const ITEMS = 1_000_000;

const mergingCounter = (registerStore) =>
  registerStore({
    init: () => ({ count: 0 }),
    actions: {
      add(amount) {
        this.nextState({ count: this.getState().count + amount }, true);
      },
    },
  });

/** Its action stands outside the state, as ours does, so that both copy the same fields. */
const zustand = (replaces) => async () => {
  const store = (await import("zustand/vanilla")).createStore(() => ({ count: 0 }));
  const add = (amount) => store.setState((state) => ({ count: state.count + amount }), replaces);
  return counting(ITEMS, {
    subscribe: store.subscribe,
    read: () => store.getState().count,
    send: repeat(() => add(1)),
  });
};

const lumenflux = (counter, unrelated) => async () => {
  const { registerStore } = await import("lumenflux");
  registerUnrelated(registerStore, unrelated);
  const store = counter(registerStore);
  return counting(ITEMS, { ...watching(store), send: repeat(() => store.actions.add(1)) });
};

export const contenders = {
  "lumenflux, replacing": lumenflux(syncCounter, 0),
  "lumenflux, merging": lumenflux(mergingCounter, 0),
  "lumenflux, 1,000 other stores": lumenflux(syncCounter, 1000),

  async redux() {
    const { legacy_createStore: createStore } = await import("redux");
    const store = createStore((state = { count: 0 }, action) =>
      action.type === "add" ? { count: state.count + action.payload } : state,
    );
    const send = repeat(() => store.dispatch({ type: "add", payload: 1 }));
    return counting(ITEMS, { subscribe: store.subscribe, read: () => store.getState().count, send });
  },

  async "Redux Toolkit"() {
    const { configureStore, createSlice } = await import("@reduxjs/toolkit");
    const { actions, reducer } = createSlice({
      name: "counter",
      initialState: { count: 0 },
      reducers: { add: (state, action) => void (state.count += action.payload) },
    });
    const store = configureStore({ reducer });
    const send = repeat(() => store.dispatch(actions.add(1)));
    return counting(ITEMS / 20, { subscribe: store.subscribe, read: () => store.getState().count, send });
  },

  "zustand, replacing": zustand(true),
  "zustand, merging": zustand(false),

  async nanostores() {
    const { atom } = await import("nanostores");
    const store = atom({ count: 0 });
    const add = (amount) => store.set({ count: store.get().count + amount });
    return counting(ITEMS, { subscribe: store.listen, read: () => store.get().count, send: repeat(() => add(1)) });
  },

  async "@xstate/store"() {
    const { createStore } = await import("@xstate/store");
    const store = createStore({
      context: { count: 0 },
      on: { add: (context, event) => ({ count: context.count + event.amount }) },
    });
    return counting(ITEMS / 10, {
      subscribe: (callback) => store.subscribe(callback),
      read: () => store.getSnapshot().context.count,
      send: repeat(() => store.trigger.add({ amount: 1 })),
    });
  },
};

export default async function () {
  const rows = await inProcesses(import.meta.url, contenders);
  const targets = [
    atMost(rows, "lumenflux, replacing", 1, "redux"),
    atMost(rows, "lumenflux, replacing", 1, "zustand, replacing"),
    atMost(rows, "lumenflux, merging", 1, "zustand, merging"),
    atMost(rows, "lumenflux, 1,000 other stores", 1.2, "lumenflux, replacing"),
  ];
  return [{ title: "A synchronous action with one subscriber", unit: "ns", rows, targets }];
}
