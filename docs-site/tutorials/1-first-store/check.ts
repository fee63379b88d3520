import { expect, expectShown, press, read, startFrom } from "../checks.js";
import { withSubscriberCheck } from "../subscribers.js";
import { counter } from "./counter.js";

const shownCount = (): Promise<string> => read("my-counter", /(-?\d+|NaN)/, "the count");

async function step(label: "−" | "+", to: number, advice: string): Promise<void> {
  const [from, before] = [await shownCount(), counter.getState()];
  const { count } = before;
  await press("my-counter", label);
  expect(before.count === count, "The handler changes the old state in place. Pass a new object to this.nextState().");
  expectShown(`After ${label} from ${from}, the count`, await shownCount(), to, advice);
}

async function check(): Promise<void> {
  await startFrom(counter, { count: 5 });
  for (const to of [4, 3, 2, 1, 0]) await step("−", to, "Take one off, and write it with this.nextState().");
  await step("−", 0, "Never go below zero.");
  expect(counter.getState().count === 0, "The page shows 0, but the store has gone below zero. Stop it in decrease.");
  for (const to of [1, 2]) await step("+", to, "Leave increase as it was.");
  await step("−", 1, "Read the count with this.getState() each time.");
}

export default withSubscriberCheck(check);
