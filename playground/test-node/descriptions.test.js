import assert from "node:assert/strict";
import { test } from "node:test";
import { changedLines, textOf } from "../src/state/type-changes.ts";
import { compile } from "./compile.js";

function describeStore(definition, before = "") {
  const source = `import { registerStore } from "lumenflux"; ${before}\nexport const store = registerStore({${definition}});`;
  const { stores, problems } = compile({ "store.ts": source });
  assert.deepEqual(problems, []);
  return stores[0];
}
const printed = ({ lines }) => lines.map((line) => "  ".repeat(line.depth) + textOf(line).trimEnd()).join("\n");

test("a wrapper is printed in full, with its actions, subscriptions, events and state first", () => {
  const store = describeStore(
    `init: () => ({ count: 0 }), events: { Done: "Done" },
     actions: { reset() {}, add(amount: number) {}, name(text?: string) {} }`,
  );
  assert.equal(
    printed(store),
    `{
  actions: {
    reset: () => void;
    add: (payload: number) => void;
    name: (payload?: string) => void;
  };
  subscribeTo: {
    Done: (
      callback: (state: { count: number }) => void,
    ) => Subscription;
    All: (
      callback: (state: { count: number }) => void,
    ) => Subscription;
  };
  events: {
    Done: "Done";
    All: "All";
  };
  getState(): { count: number };
  getSnapshot(): { count: number };
  dispatch(
    ...action:
      | [name: "reset"]
      | [name: "add", payload: number]
      | [name: "name", payload?: string],
  ): Promise<void>;
  id: string;
  ready: Promise<void>;
  unregister(): void;
}`,
  );
});

test("the project's own names are opened up, a library's are kept, and recursion ends", () => {
  const store = describeStore(
    "init: () => null as State | null, actions: {}",
    `interface Node { children: Node[] }
     type Grow<T> = { next: Grow<T[]> };
     interface State { tree: Node; when: Date; byId: Map<string, { a: 1 }>; pair: readonly [1, 2?];
       either: (string | boolean)[]; table: Record<string, () => void>; "odd key"?: 1; grow: Grow<1> }`,
  );
  for (const line of [
    "tree: { children: Node[] };",
    "when: Date;",
    "byId: Map<string, { a: 1 }>;",
    "pair: readonly [1, 2?];",
    "either: (string | boolean)[];",
    "table: { [key: string]: () => void };",
    '"odd key"?: 1;',
  ]) {
    assert.ok(store.lines.map(textOf).includes(line), line);
  }
});

test("nothing is truncated in a store of 300 actions and fields", () => {
  const numbers = Array.from({ length: 300 }, (_, index) => index);
  const state = numbers.map((index) => `field${index}: 0`);
  const actions = numbers.map((index) => `action${index}(_: string) {}`);
  const text = printed(describeStore(`init: () => ({ ${state} }), actions: { ${actions} }`));
  assert.match(text, /action299: \(payload: string\) => void/);
  assert.match(text, /field299: number/);
  assert.doesNotMatch(text, /more|\.\.\.(?!action)/);
});

test("members lead to where they were written", () => {
  const store = describeStore(`\ninit: () => ({\ncount: 0 }),\nevents: {\nDone: "Done" },\nactions: {\nadd() {} }`);
  const lineOf = (path, text) =>
    store.lines.find((line) => line.path === path).tokens.find((token) => token.text === text).place.line;
  assert.deepEqual(
    [
      lineOf("getState", "getState"),
      lineOf("getState", "count"),
      lineOf("subscribeTo.Done", "Done"),
      lineOf("actions.add", "add"),
    ],
    [3, 4, 6, 8],
  );
});

test("defined stores, default exports and other sources are found, each once", () => {
  const { stores } = compile({
    "a.ts": `import { defineStore, derive, registerStore } from "lumenflux";
      export const defined = defineStore({ init: () => 0, actions: { go() {} } });
      const hidden = registerStore({ init: () => 0, actions: {} });
      export const doubled = derive([hidden], (value) => value * 2);
      export const plain = { actions: {} };
      export default registerStore({ init: () => 0, actions: { run() {} } });`,
    "b.ts": 'export { defined } from "./a.js";',
  });
  const found = stores.map(({ name, actions }) => [name, actions.map((action) => action.name)]);
  assert.deepEqual(found, [
    ["defined", ["go"]],
    ["doubled", []],
    ["default", ["run"]],
  ]);
});

const formsOf = ({ actions }) =>
  Object.fromEntries(actions.map(({ name, payload }) => [name, payload?.shapes[0].kind]));

test("a defined action is shown as its helper, and other functions are not shown", () => {
  const { stores } = compile({
    "a.ts": `import { defineAction } from "lumenflux";
      export const signOut = defineAction("signOut");
      export const toggled = defineAction<boolean>("toggled");
      export const other = (count: number) => {};`,
  });
  assert.deepEqual(stores.map(printed), ["() => void", "(payload: boolean) => void"]);
  assert.deepEqual(stores.map(formsOf), [{ signOut: undefined }, { toggled: "boolean" }]);
});

test("a generic factory's store has the types of its call, whose argument is not taken for a definition", () => {
  const { stores } = compile({
    "a.ts": `import { registerStore } from "lumenflux";
      const cell = <T>(first: T) => registerStore({ init: () => first, actions: { set(value: T) {} } });
      export const user = cell({
        id: 1 });`,
  });
  assert.match(printed(stores[0]), /set: \(payload: \{ id: number \}\) => void/);
  assert.equal(stores[0].lines.find(({ path }) => path === "id").tokens.find(({ place }) => place).place.line, 3);
});

test("beside a faulty handler, each action keeps its form", () => {
  const { stores, problems } = compile({
    "a.ts": `import { registerStore } from "lumenflux";
      export const store = registerStore({ init: () => 0, actions: {
        set(to: number) { this.nextState(to); }, reset() { this.nextState(0); }, async wait(_, For) {},
        move(from: string, to: string) {} } });`,
  });
  assert.equal(problems.length, 1);
  assert.equal(stores[0].faulty, true);
  assert.deepEqual(formsOf(stores[0]), { set: "number", reset: undefined, wait: undefined, move: "string" });
  assert.equal(describeStore("init: () => 0, actions: { take(_: any[]) {}, any(_: any) {} }").faulty, false);
});

test("the changed lines are the new ones, or the one that lost a member", () => {
  const [one, two] = ["a() {}", "a() {}, b() {}"].map((actions) => [
    describeStore(`init: () => 0, actions: { ${actions} }`),
  ]);
  const changes = (before, after) =>
    [...changedLines(before, after)].filter(({ path }) => path.startsWith("actions")).map(textOf);
  assert.deepEqual(changes(one, two), ["b: () => void;"]);
  assert.deepEqual(changes(two, one), ["actions: {"]);
  assert.deepEqual(changes(two, two), []);
});
