// Does an item cost more when there are ten times as many? The smaller size is repeated, so that each pair does the
// same amount of work per sample.
import assert from "node:assert/strict";
import { atMost } from "../measure.js";
import { counting, repeat, syncCounter, watching } from "./counter.js";
import { inProcesses } from "./in-processes.js";

const burst = (size) => async () => {
  const { registerStore } = await import("lumenflux");
  const store = syncCounter(registerStore);
  const sendAll = repeat(() => store.actions.add(1));
  // Sent from a handler, so that all of them are queued before the first runs.
  const sender = registerStore({ init: () => 0, actions: { burst: () => sendAll(size) } });
  const send = (items) => repeat(sender.actions.burst)(items / size);
  return counting(1_000_000, { ...watching(store), send });
};

const subscribers = (size) => async () => {
  const store = syncCounter((await import("lumenflux")).registerStore);
  const items = 500_000;
  let notified = 0;
  const round = () => {
    const subscriptions = [];
    for (let index = 0; index < size; index++) subscriptions.push(store.subscribeTo.All(() => notified++));
    store.actions.add(1);
    for (const subscription of subscriptions) subscription.off();
  };
  return {
    items,
    run() {
      notified = 0;
      repeat(round)(items / size);
      assert.equal(notified, items);
    },
  };
};

/** Each store waits for the next one and adds 1 to its state, so the first ends up with the chain's length. */
const chain = (size) => async () => {
  const { registerStore } = await import("lumenflux");
  const stores = Array.from({ length: size }, (_, index) =>
    registerStore({
      init: () => 0,
      actions: {
        async count(start, For) {
          const next = stores[index + 1];
          if (next) await For(next);
          this.nextState((next ? next.getState() : start) + 1);
        },
      },
    }),
  );
  const items = 50_000;
  let notified = 0;
  stores[0].subscribeTo.All(() => notified++);
  return {
    items,
    async run() {
      for (let done = 0; done < items; done += size) {
        const expected = [done + size, notified + 1];
        await stores[0].dispatch("count", done);
        assert.deepEqual([stores[0].getState(), notified], expected);
      }
    },
  };
};

export const contenders = {
  "burst of 100,000": burst(100_000),
  "burst of 1,000,000": burst(1_000_000),
  "1,000 subscribers": subscribers(1000),
  "10,000 subscribers": subscribers(10_000),
  "For chain of 100": chain(100),
  "For chain of 1,000": chain(1000),
};

export default async function () {
  const rows = await inProcesses(import.meta.url, contenders, { warmUps: 3, samples: 7 });
  const targets = [0, 2, 4].map((index) => atMost(rows, rows[index + 1].name, 1.5, rows[index].name));
  return [{ title: "Cost per item as the size grows tenfold", unit: "ns", rows, targets }];
}
