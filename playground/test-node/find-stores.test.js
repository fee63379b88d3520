// Every store is found once, however it is written, and under a name that its author would know.
import assert from "node:assert/strict";
import { test } from "node:test";
import { textOf } from "../src/state/type-changes.ts";
import { compile } from "./compile.js";

const imports = `import * as Flux from "lumenflux";
  import { BaseStore, createRegisterStore, defineStore, derive, dispatcher, registerStore } from "lumenflux";`;
const definition = (action, id) => `{ ${id ? `id: ${id},` : ""} init: () => 0, actions: { ${action}() {} } }`;
const store = (...parts) => `registerStore(${definition(...parts)})`;
const counter = "class Counter extends BaseStore<number> { add() {} }";

function storesOf(source, others) {
  const { stores, problems } = compile({ "shop.ts": imports + source, ...others });
  assert.deepEqual(problems, []);
  assert.equal(new Set(stores.map(({ address }) => JSON.stringify(address))).size, stores.length);
  return stores;
}

// prettier-ignore
const cases = {
  "exported or not": [`export const a = ${store("x")}; const b = ${store("y")};`, "a: x", "b: y"],
  "inside objects": [`const app = { a: ${store("x")}, deep: { "b-c": ${store("y")} } };`, "app.a: x", "app.deep.b-c: y"],
  "in an array": [`const all = [${store("x", '"a"')}, ${store("y")}, ${store("z")}];`, "a: x", "store: y", "store (2): z"],
  "held by nothing": [`${store("x", '"a"')}; ${store("y", '"b"')}.actions.y();`, "a: x", "b: y"],
  "taken apart": [`const { actions } = ${store("x", '"a"')};`, "a: x"],
  "in a function": [`function main() { const a = ${store("x")}; }`, "a: x"],
  "in a class": [`class App { static a = ${store("x")}; #b = ${store("y")}; }`, "App.a: x", "#b: y"],
  "assigned later": [`const make = () => ${store("x")}; let a: ReturnType<typeof make> | undefined; a = make();`, "a: x"],
  "on another dispatcher": [`const [, add] = createRegisterStore(); add(${definition("x", '"a"')});`, "a: x"],
  "from a factory": [
    `function make() { const a = ${store("x")}; return { a }; } const left = make(); const { a: right } = make();`,
    "left.a: x", "right: x",
  ],
  "in objects of one type, which holds itself": [
    `const make = () => ${store("x")}; class Pane { a = make(); next?: Pane } const left = new Pane(), right = new Pane();`,
    "left.a: x", "right.a: x",
  ],
  "with second names": [`const a = ${store("x")}; const b = a; export const all = { a, b }; const { a: c } = all;`, "a: x"],
  "a default export": [`export default Flux.${store("x", '"Todos"')};`, "Todos: x"],
  "a default export by way of names": [`const ID = "Todos"; const a = ${store("x", "ID")}; export default a;`, "Todos: x"],
  "a default export with no id": [`export default ${store("x")};`, "shop: x"],
  "a default export of several": [`export default { a: ${store("x")} };`, "a: x"],
  "defined and derived": [
    `const a = defineStore(${definition("x")}); const b = ${store("y")}; const c = derive([b], (n) => n); const d = { actions: {} };`,
    "a: x", "b: y", "c: ",
  ],
  "a class registered twice": [
    `${counter} dispatcher.registerStore(new Counter(), "a"); dispatcher.registerStore(new Counter(), "b");`,
    "a: add", "b: add",
  ],
  "a class in a variable": [`${counter} const a = new Counter(); dispatcher.registerStore(a, "counter");`, "a: add"],
  "a class that extends another": [
    `${counter} class Big extends Counter { id = "big"; double() {} } dispatcher.registerStore(new Big());`,
    "big: double,add",
  ],
  "a class that is not used yet": [counter, "Counter: add"],
};

for (const [name, [source, ...expected]] of Object.entries(cases)) {
  test(`stores are found: ${name}`, () => {
    const found = storesOf(source).map(({ name, actions }) => `${name}: ${actions.map((action) => action.name)}`);
    assert.deepEqual(found, expected);
  });
}

test("a store that other files pass on is shown for the file that made it", () => {
  const stores = storesOf(`export const a = ${store("x")};`, {
    "b.ts": 'import { a } from "./shop.js"; export { a as b } from "./shop.js"; const all = { a }; export default a;',
  });
  assert.deepEqual(
    stores.map(({ address }) => address),
    [{ file: "shop.ts", store: "a" }],
  );
});

test("a class store shows its state and the methods that are its actions", () => {
  const [{ lines }] = storesOf(`class Counter extends BaseStore<{ count: number }> {
    protected override initState() {}
    add({ amount }: { amount: number }) {}
    reset = () => {};
    dispatchHandler() {}
    private check() {}
    #log() {}
  }`);
  assert.deepEqual(lines.map(textOf), [
    "Counter class store",
    "state: { count: number }",
    "actions: {",
    "add(payload: { amount: number }): void;",
    "reset: () => void;",
    "}",
  ]);
});
