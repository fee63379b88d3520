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

test("stores that are not exported are shown, and their controls work though their file throws", async () => {
  const source = `import * as Flux from "lumenflux";
const hidden = Flux.registerStore({ init: () => 0, actions: { hide() { console.log("hidden ran"); } } });
const app = { cart: Flux.registerStore({ init: () => 0, actions: { buy() { console.log("cart ran"); } } }) };
class Counter extends Flux.BaseStore<number> {
  add(amount: number) { console.log(this.id, "adds", amount); }
}
Flux.dispatcher.registerStore(new Counter(), "counter");
class Spare extends Flux.BaseStore<number> { wait() {} }
const spare = new Spare();
(function main() {
  const local = Flux.registerStore({ init: () => 0, actions: { run() { console.log("local ran"); } } });
})();
export default Flux.registerStore({ id: "Todos", init: () => 0, actions: { todo() { console.log("default ran"); } } });
if (hidden) throw new Error("Halfway");
const late = Flux.registerStore({ init: () => 0, actions: { miss() {} } });`;
  const { page, types, controls, output } = await open(linkTo({ "a.ts": source }));
  await sees(output, "Halfway");
  for (const [name, expected] of Object.entries({
    "hidden.hide": "hidden ran",
    "app.cart.buy": "cart ran",
    "counter.add": "counter adds 1",
    "local.run": "local ran",
    "Todos.todo": "default ran",
    "spare.wait": "wait was not sent, because the running code has not registered its store.",
    "late.miss": "miss was not sent",
  })) {
    await controls.getByRole("form", { name }).getByRole("button").click();
    await sees(output, expected);
  }

  // The arrow keys pass over what is folded, and go into it once it is open.
  const getState = types.getByRole("button", { name: "getState", exact: true });
  const focused = () => page.evaluate(() => document.activeElement.textContent);
  assert.equal(await getState.count(), 0);
  await types.locator("summary").first().focus();
  await page.keyboard.press("ArrowDown");
  assert.equal(await focused(), "app.cart");
  for (const key of ["ArrowUp", "Enter", "ArrowDown"]) await page.keyboard.press(key);
  assert.equal(await focused(), "getState");
});

test("controls send a value of each declared type, or say that there is no form", async () => {
  const source = `import { registerStore } from "lumenflux";
enum Level { Low, High }
type Figure = { kind: "circle"; radius: number } | { kind: "label"; text: string };
interface Tree { name: string; children: Tree[] }
export const shop = registerStore({ init: () => 0, actions: {
  order(order: { item: string; count: number; gift: boolean; size: "s" | "l"; note?: string; to?: { zip: number } }) {
    console.log(order);
  },
  tag(tags: string[]) { console.log(tags); },
  setDate(when: Date) { console.log("day", when.getDate(), "hour", when.getHours()); },
  price(prices: Map<string, bigint>) { console.log("price", typeof prices.get("tea"), String(prices.get("tea"))); },
  level(level: Level) { console.log("level", Level[level]); },
  draw(figure: Figure | null) { console.log("figure", JSON.stringify(figure)); },
  plant(tree: Tree) { console.log(JSON.stringify(tree)); },
  resize(width: \`\${number}px\`) { console.log("width", width); },
  keep(data: unknown) { console.log("kept", data); },
  count(counts: { total?: 0; [key: string]: number | undefined }) {},
  focus(target: { element: HTMLElement }) {},
} });`;
  const { controls, output, log, running } = await open(linkTo({ "a.ts": source }));
  await running();
  const form = (name) => controls.getByRole("form", { name: `shop.${name}` });
  const field = (name, label) => form(name).getByLabel(label, { exact: true });
  const press = (name, button = name) => form(name).getByRole("button", { name: button, exact: true }).click();
  let sent = 0;
  async function send(name, expected) {
    await press(name);
    await sees(output, expected);
    sent++;
  }
  async function refuse(name, label, text, message) {
    await field(name, label).fill(text);
    await press(name);
    assert.match(await field(name, label).evaluate((input) => input.validationMessage), message);
  }

  await field("order", "item").fill("tea");
  await field("order", "count").fill("2.5");
  await field("order", "gift").check();
  await form("order").getByRole("combobox").selectOption('"l"');
  await send("order", '{ item: "tea", count: 2.5, gift: true, size: "l" }');
  await field("order", "to").check();
  await field("order", "note").fill("soon");
  await send("order", 'size: "l", note: "soon", to: { zip: 1 } }');

  await press("tag", "Add to payload");
  await press("tag", "Add to payload");
  for (const [index, text] of ["a", "b", "c"].entries()) await field("tag", `item ${index + 1}`).fill(text);
  await press("tag", "Remove 2 from payload");
  assert.equal(await field("tag", "item 2").inputValue(), "c");
  await send("tag", '["a", "c"]');

  await refuse("setDate", "payload", "", /Enter a date/);
  await field("setDate", "payload").fill("2024-02-29T13:30");
  await send("setDate", "day 29 hour 13");

  await field("price", "key 1").fill("tea");
  await field("price", "value 1").fill("9007199254740993");
  await send("price", "price bigint 9007199254740993");

  await form("level").getByRole("combobox").selectOption("Level.High");
  await send("level", "level High");

  await field("draw", "radius").fill("7");
  await form("draw").getByRole("combobox").selectOption('kind: "label"');
  await send("draw", 'figure {"kind":"label","text":""}');
  await form("draw").getByRole("combobox").selectOption("null");
  await send("draw", "figure null");

  await press("plant", "Add to children");
  await field("plant", "name").last().fill("twig");
  await send("plant", '{"name":"","children":[{"name":"twig","children":[]}]}');

  await send("resize", "width 1px");
  await refuse("resize", "payload", "3em", /should be of type `\$\{number\}px`, but is "3em"/);
  await refuse("keep", "payload (JSON)", "[oops", /This is not JSON/);
  await field("keep", "payload (JSON)").fill("[1]");
  await send("keep", "kept [1]");

  await press("count", "Add to payload");
  await field("count", "key 1").fill("total");
  await field("count", "value 1").fill("5");
  await press("count");
  await sees(form("count").getByRole("alert"), "Not sent. payload.total should be of type 0 | undefined, but is 5.");

  await sees(form("focus"), "No form: payload.element is an instance of HTMLElement.");
  assert.equal(await form("focus").getByRole("button").isDisabled(), true);
  await eventually(
    () => log.getByRole("listbox").getByRole("option").last().getAttribute("aria-setsize"),
    String(sent),
  );
});
