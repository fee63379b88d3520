import { expect, expectEqual, startFrom } from "../checks.js";
import { counter } from "./counter.js";

export default async function check() {
  const first = { count: 5 };
  await startFrom(counter, first);
  await counter.dispatch("decrease");
  expect(first.count === 5, "decrease changes the old state in place. Pass a new object to this.nextState().");
  expectEqual(counter.getState().count, 4, "After decrease from 5, the count", "Write it with this.nextState().");

  await startFrom(counter, { count: 0 });
  await counter.dispatch("decrease");
  expectEqual(counter.getState().count, 0, "After decrease from 0, the count", "Never go below zero.");
}
