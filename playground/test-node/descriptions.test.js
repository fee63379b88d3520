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

const folded = ({ shared }) => printed({ lines: shared });

test("five fields and five events print the state once, and fold what all stores have", () => {
  const store = describeStore(
    `init: (): Cart => ({ items: [], total: 0, coupon: null, paying: false, updated: new Date() }),
     events: withEvents({ Added: "", Removed: "", Cleared: "", Paid: "", Failed: "" }),
     actions: { clear() {}, add(item: string) {}, load(cart?: Cart) {} }`,
    `import { withEvents } from "lumenflux";
     interface Cart { items: string[]; total: number; coupon: string | null; paying: boolean; updated: Date }`,
  );
  assert.equal(
    printed(store),
    `store
  state: Cart = {
    items: string[];
    total: number;
    coupon: string | null;
    paying: boolean;
    updated: Date;
  }
  actions: {
    clear: () => void;
    add: (payload: string) => void;
    load: (payload?: Cart) => void;
  }
  subscribeTo: { Added, Removed, Cleared, Paid, Failed, All }
  events: { Added, Removed, Cleared, Paid, Failed, All }`,
  );
  assert.equal(
    folded(store),
    `  getState(): Cart
  getSnapshot(): Cart
  dispatch(
    ...action:
      | [name: "clear"]
      | [name: "add", payload: string]
      | [name: "load", payload?: Cart],
  ): Promise<void>
  id: string
  ready: Promise<void>
  unregister(): void
  subscribeTo.All: (
    callback: (state: Cart) => void,
  ) => Subscription`,
  );
});

test("a state with no name is printed once too, and an event shows its name where that is not its key", () => {
  const store = describeStore('init: async () => ({ count: 0 }), events: { Done: "done" }, actions: {}');
  assert.deepEqual(store.lines.map(textOf), [
    "store",
    "state: { count: number }",
    "actions: {}",
    "subscribeTo: { Done, All }",
    'events: { Done: "done", All }',
  ]);
  assert.match(folded(store), /getSnapshot\(\): typeof state \| undefined/);
  assert.doesNotMatch(folded(store), /count/);
});

test("the state takes the name that its handlers give it, if that is the same type", () => {
  const stateOf = (fields) =>
    textOf(
      describeStore(
        "init: () => ({ count: 0, step: 1 }), actions: { go(this: TBaseStore<State>) {} }",
        `import type { TBaseStore } from "lumenflux"; type State = { ${fields} };`,
      ).lines[1],
    );
  assert.equal(stateOf("count: number; step: number"), "state: State = { count: number; step: number }");
  assert.equal(stateOf("count: number"), "state: { count: number; step: number }");
});

test("each of the project's own names is spelled out once, a library's are kept, and recursion ends", () => {
  const store = describeStore(
    "init: () => null as State | null, actions: { plant(tree: Node) {}, show(filter?: Filter) {} }",
    `interface Node { children: Node[] }
     type Grow<T> = { next: Grow<T[]> };
     type Filter = "all" | "done";
     type Prices = Map<string, number>;
     interface State { tree: Node; when: Date; byId: Map<string, { a: 1 }>; pair: readonly [1, 2?]; prices: Prices;
       either: (string | boolean)[]; table: Record<string, () => void>; "odd key"?: 1; grow: Grow<1> }`,
  );
  for (const line of [
    "state: State | null",
    "tree: Node;",
    "type Node = { children: Node[] }",
    "when: Date;",
    "byId: Map<string, { a: 1 }>;",
    "pair: readonly [1, 2?];",
    "type Prices = Map<string, number>",
    "either: (string | boolean)[];",
    "table: Record<string, () => void>;",
    '"odd key"?: 1;',
    "type Grow<1> = { next: Grow<1[]> }",
    "plant: (payload: Node) => void;",
    "show: (payload?: Filter) => void;",
    'type Filter = "all" | "done"',
  ]) {
    assert.equal(store.lines.filter((each) => textOf(each) === line).length, 1, line);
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
    [lineOf("state", "state"), lineOf("state", "count"), lineOf("subscribeTo", "Done"), lineOf("actions.add", "add")],
    [3, 4, 6, 8],
  );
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
  assert.deepEqual(stores.map(printed), ["signOut: () => void", "toggled: (payload: boolean) => void"]);
  assert.deepEqual(stores.map(formsOf), [{ signOut: undefined }, { toggled: "boolean" }]);
});

test("a generic factory's store has the types of its call, whose argument is not taken for a definition", () => {
  const { stores } = compile({
    "a.ts": `import { registerStore } from "lumenflux";
      const cell = <T>(first: T) => registerStore({ init: () => first, actions: { set(value: T) {} } });
      export const user = cell({
        id: 1 });`,
  });
  assert.match(printed(stores[0]), /state: \{ id: number \}[^]*set: \(payload: typeof state\) => void/);
  assert.equal(stores[0].shared.find(({ path }) => path === "id").tokens.find(({ place }) => place).place.line, 3);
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
