// The types and the controls of stores that are not written the plainest way.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, linkTo, sees, useSite } from "./setup.js";

const open = useSite();

const source = `import { defineAction, registerStore } from "lumenflux";
export const paid = defineAction<number>("paid");
const cell = <T>(id: string, first: T) =>
  registerStore({ id, localActions: true, init: () => first, actions: { set(value: T) { this.nextState(value); } } });
export const price = cell("price", 0);
export const till = registerStore({
  id: "till",
  init: () => 0,
  follows: { add: [paid, price.actions.set] },
  actions: { add(euros: number) { this.nextState(this.getState() + euros); } },
});
export const faulty = registerStore({
  id: "faulty",
  init: () => 1,
  actions: { scale(by: number) { this.nextState(this.getState() * by); }, move(from: string, to: string) {} },
});
for (const store of [till, faulty]) store.subscribeTo.All((state) => console.log(store.id, state));`;

test("a defined action, a factory's store, a follower and a store with a faulty handler can all be used", async () => {
  const { types, controls, output, running } = await open(linkTo({ "a.ts": source }));
  await running();
  async function send(name, value) {
    const form = controls.getByRole("form", { name });
    await form.getByRole("spinbutton").fill(value);
    await form.getByRole("button").click();
  }
  await sees(types, "paid: (payload: number) => void");
  await sees(types, "set: (payload: number) => void");
  await sees(types, "faulty has an error");

  await send("paid.paid", "3");
  await sees(output, "till 3");
  await send("price.set", "4");
  await sees(output, "till 7");
  await send("till.add", "1");
  await sees(output, "till 8");
  await send("faulty.scale", "5");
  await sees(output, "faulty 5");
});

test("controls send payloads of each type to a store that has no element", async () => {
  const source = `import { registerStore } from "lumenflux";
export const shop = registerStore({ init: () => 0, actions: {
  order(order: { item: string; count: number; gift: boolean; size: "s" | "l"; note?: string; to?: { zip: number } }) {
    console.log(order);
  },
  tag(tags: string[]) { console.log(tags); },
} });`;
  const { controls, output, log } = await open(linkTo({ "a.ts": source }));
  await controls.getByLabel("item").fill("tea");
  await controls.getByLabel("count").fill("2.5");
  await controls.getByLabel("gift").check();
  await controls.getByLabel("size").selectOption("l");
  await controls.getByRole("button", { name: "order" }).click();
  await sees(output, '{ item: "tea", count: 2.5, gift: true, size: "l" }');
  await controls.getByLabel("to", { exact: true }).check();
  await controls.getByRole("button", { name: "order" }).click();
  await sees(output, 'size: "l", to: { zip: 1 } }');

  const json = controls.getByLabel("payload (JSON)");
  await json.fill("[oops");
  await controls.getByRole("button", { name: "tag" }).click();
  assert.match(await json.evaluate((input) => input.validationMessage), /This is not JSON/);
  await json.fill('["a", "b"]');
  await controls.getByRole("button", { name: "tag" }).click();
  await sees(output, '["a", "b"]');
  await eventually(() => log.getByRole("listbox").getByRole("option").count(), 3);
});
