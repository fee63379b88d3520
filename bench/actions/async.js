import { atMost } from "../measure.js";
import { asyncCounter, counting, registerUnrelated, repeat, watching } from "./counter.js";
import { inProcesses } from "./in-processes.js";

const ITEMS = 200_000;

/**
 * Sends actions a batch at a time and waits for the batch's last notification, since neither library's helpers
 * return a promise.
 */
function queued(items, batch, store) {
  let remaining = 0;
  let finish;
  const subscribe = (count) => store.subscribeTo.All(() => (count(), --remaining || finish()));
  const sendBatch = () =>
    new Promise((resolve) => {
      [remaining, finish] = [batch, resolve];
      repeat(() => store.actions.add({ amount: 1 }))(batch);
    });
  const send = (times) => awaitEach(sendBatch)(times / batch);
  return counting(items, { ...watching(store), subscribe, send });
}

const lumenflux = (batch, unrelated) => async () => {
  const { registerStore } = await import("lumenflux");
  registerUnrelated(registerStore, unrelated);
  return queued(ITEMS, batch, asyncCounter(registerStore));
};

const awaitEach = (action) => async (times) => {
  for (let index = 0; index < times; index++) await action();
};

export const contenders = {
  lumenflux: lumenflux(1000, 0),
  "lumenflux, 1,000 other stores": lumenflux(1000, 1000),
  "lumenflux, 200,000 at once": lumenflux(ITEMS, 0),

  async "lumenflux, awaiting each dispatch"() {
    const store = asyncCounter((await import("lumenflux")).registerStore);
    return counting(ITEMS, { ...watching(store), send: awaitEach(() => store.dispatch("add", { amount: 1 })) });
  },

  "bare await loop"() {
    let state = { count: 0 };
    let subscriber;
    async function add({ amount }) {
      state = { count: state.count + amount };
      subscriber(state);
    }
    return counting(ITEMS, {
      subscribe: (callback) => (subscriber = callback),
      read: () => state.count,
      send: awaitEach(() => add({ amount: 1 })),
    });
  },

  async "shadow-flux"() {
    // It waits for a timer between two actions, so a few take as long as the others' many.
    return queued(100, 100, asyncCounter((await import("shadow-flux")).default.registerStore));
  },
};

export default async function () {
  const rows = await inProcesses(import.meta.url, contenders);
  const targets = [
    atMost(rows, "lumenflux", 3, "bare await loop"),
    atMost(rows, "lumenflux, 200,000 at once", 6, "bare await loop"),
    atMost(rows, "lumenflux, awaiting each dispatch", 3, "bare await loop"),
    atMost(rows, "lumenflux", 1 / 1000, "shadow-flux"),
    atMost(rows, "lumenflux, 1,000 other stores", 1.2, "lumenflux"),
  ];
  return [{ title: "An async action with one subscriber", unit: "ns", rows, targets }];
}
