// Run with --expose-gc. Prints the heap in kB after a warm-up, and again after 1,000,000 more actions.
import { dispatcher, registerStore } from "lumenflux";
import { asyncCounter, counting, repeat, syncCounter, watching } from "../actions/counter.js";

const [sync, async] = [syncCounter, asyncCounter].map((create) =>
  create((definition) => registerStore({ ...definition, localActions: true })),
);
const { run } = counting(50_000, {
  ...watching(async),
  send(times) {
    repeat(() => (sync.actions.add(1), async.actions.add({ amount: 1 })))(times);
    return dispatcher.settled();
  },
});

async function heapAfter(runs) {
  for (let done = 0; done < runs; done++) await run();
  globalThis.gc();
  return process.memoryUsage().heapUsed / 1000;
}

console.log(JSON.stringify([await heapAfter(2), await heapAfter(10)]));
