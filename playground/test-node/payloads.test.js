// Payloads of every type: the values that forms make of them, and the values that do not fit them.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { misfit } from "../src/compiler/misfit.ts";
import { Drafter, cellsOf, valueOf } from "../src/panes/payload-draft.ts";
import { compile } from "./compile.js";

const declarations = `
  enum Colour { Red, Green }
  enum Size { Small = "s", Large = "l" }
  enum Computed { Length = "abc".length }
  interface Tree { label: string; children: Tree[]; parent?: Tree }
  interface Chain { next: Chain | null }
  interface Endless { next: Endless }
  type Sum = { left: Sum; right: Sum } | number;
  type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
  type Figure = { kind: "circle"; radius: number } | { kind: "box"; sides: [number, number] } | { kind: "dot" };
  type Grow<T> = { value: T; next?: Grow<T[]> };
  type Id = string & { readonly brand: unique symbol };
  class Point { x = 0 }
  declare const mark: unique symbol;`;

function fieldsOf(types) {
  const actions = types.map((type, index) => `take${index}(_: ${type}) {}`);
  const { stores, problems } = compile({
    "a.ts": `import { registerStore } from "lumenflux"; ${declarations}
      export const store = registerStore({ init: () => 0, actions: { ${actions} } });`,
  });
  assert.deepEqual(problems, []);
  return new Map(stores[0].actions.map(({ payload }, index) => [types[index], payload]));
}

/** A value as code, which the compiler can judge. */
function codeOf(value) {
  if (value === "s" || value === "l") return value === "s" ? "Size.Small" : "Size.Large";
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof Date) return `new Date(${value.getTime()})`;
  if (value instanceof RegExp) return String(value);
  if (value instanceof Error) return "new Error()";
  if (value instanceof Map) return value.size ? `new Map(${codeOf([...value])})` : "new Map<never, never>()";
  if (value instanceof Set) return value.size ? `new Set(${codeOf([...value])})` : "new Set<never>()";
  if (Array.isArray(value)) return `[${value.map(codeOf)}]`;
  if (value === null || typeof value !== "object") return JSON.stringify(value) ?? "undefined";
  return `{${Object.entries(value).map(([key, inner]) => `${JSON.stringify(key)}: ${codeOf(inner)}`)}}`;
}

/** Whether the compiler accepts each value for its type. */
function accepts(pairs) {
  const lines = pairs.map(([type, value], index) => `const value${index}: ${type} = ${codeOf(value)};`);
  const { problems } = compile({ "a.ts": [declarations.replaceAll("\n", ""), ...lines].join("\n") });
  return pairs.map((_, index) => !problems.some(({ line }) => line === index + 2));
}

/** Chooses options and adds rows as `picks` say, as a visitor would. */
function fillIn(drafter, draft, picks) {
  if (!picks.length) return draft;
  const { shape } = draft;
  const pick = picks.pop();
  if (shape.kind === "union") {
    const options = shape.options.filter(drafter.canMake);
    draft.parts = [drafter.start(options[pick % options.length])];
  }
  const cells = cellsOf(shape);
  if (cells?.every(drafter.canMake)) {
    draft.rows = Array.from({ length: pick % 3 }, () => cells.map((cell) => drafter.start(cell)));
  }
  for (const inner of [...draft.parts, ...draft.rows.flat()]) fillIn(drafter, inner, picks);
  return draft;
}

// prettier-ignore
const formable = fieldsOf([
  "string", "number", "boolean", "bigint", "-7n | 8n", "null", "Date", "RegExp", "Error", "unknown", "object", "{}",
  "Colour", "Size", "Size | null", '"a" | 2 | null', "string | number", "Date | undefined", "boolean | undefined",
  "`${number}px`", "`(${string}).${bigint}`", "Uppercase<string>", "Capitalize<string>", "`id-${Lowercase<string>}`",
  "string[]", "readonly Date[]", "number[][]", "Set<Size>", "Map<string, Date>", "ReadonlyMap<{ id: 1 }, bigint[]>",
  "[]", "[number, string]", "[x: number, y?: Date]", "[string, ...number[]]", "[string, ...Date[], boolean]",
  "[1, string?, ...boolean[]]", "Record<string, number>", "Record<number, Date>", "Record<Size, boolean>",
  "Record<`on${string}`, 1>", "Partial<{ a: Date; b: null }>", "{ a: string | undefined }", "{ a: 1 } & { b: Date }",
  "{ total: number; [key: string]: number }", "{ id: number; onDone?: () => void }", "HTMLElement | null", "Point[]",
  "Figure", "Figure[]", "Tree", "Chain", "Sum", "Json", "Grow<Date>", "DOMPointInit",
]);

test("whatever is chosen in a form, the compiler accepts its value, and the value reaches the frame whole", async () => {
  const choices = [
    [],
    ...(await fc.sample(fc.array(fc.nat(11), { minLength: 1, maxLength: 20 }), { seed: 2718, numRuns: 12 })),
  ];
  const pairs = [...formable].flatMap(([type, field]) => {
    const drafter = new Drafter(field);
    assert.ok(drafter.canMake(0), type);
    return choices.map((picks) => [type, structuredClone(valueOf(fillIn(drafter, drafter.start(0), [...picks])))]);
  });
  const verdicts = accepts(pairs);
  const wrong = pairs.filter(([type, value], index) => !verdicts[index] || misfit(value, formable.get(type)));
  assert.deepEqual(wrong, []);
});

test("a value is a misfit just when the compiler refuses it", () => {
  // prettier-ignore
  const values = [undefined, null, "", "a", "12px", "AB", 2, true, 8n, new Date(0), [], ["a"], ["a", 1], [1, "a"],
    ["a", new Date(0), true], new Set(["x"]), new Map([["a", new Date(0)]]), new Map([[1, 2]]), { kind: "dot" },
    { kind: "circle", radius: "1" }, { next: { next: null } }, { next: { next: 1 } }, { left: 1, right: 2 }];
  // prettier-ignore
  const types = ["string", "number", "boolean", "bigint", "-7n | 8n", "null", "Date", "unknown", "object", "{}",
    '"a" | 2 | null', "Date | undefined", "`${number}px`", "Uppercase<string>", "Capitalize<string>", "string[]",
    "Set<Size>", "Map<string, Date>", "[]", "[number, string]", "[string, ...number[]]",
    "[string, ...Date[], boolean]", "Record<string, number>", "Figure", "Chain", "Sum", "Json"];
  const pairs = types.flatMap((type) => values.map((value) => [type, value]));
  const verdicts = accepts(pairs);
  assert.deepEqual(
    pairs.filter(([type, value], index) => verdicts[index] === Boolean(misfit(value, formable.get(type)))),
    [],
  );
});

test("a misfit is put in words that say where it is", () => {
  const say = (type, value) => misfit(value, formable.get(type));
  assert.equal(say("Date", "today"), 'The payload should be of type Date, but is "today".');
  assert.equal(say("number", undefined), "The payload should be of type number, but is missing.");
  assert.equal(say("string[]", new Map()), "The payload should be of type string[], but is an instance of Map.");
  assert.equal(say("Colour", 2), "The payload should be of type Colour, but is 2.");
  assert.equal(
    say("Figure[]", [{ kind: "dot" }, { kind: "box", sides: [1, 2n] }]),
    "payload[1].sides[1] should be of type number, but is 2n.",
  );
});

test("what cannot be told is no misfit", () => {
  const tree = { label: "", children: [] };
  tree.children.push(tree);
  assert.equal(misfit(tree, formable.get("Tree")), undefined);
  assert.equal(misfit(new Event("click"), undefined), undefined);
  const guarded = {
    get next() {
      throw new Error("Unreadable");
    },
  };
  assert.equal(misfit(guarded, formable.get("Chain")), undefined);
  assert.equal(misfit([new (class Point {})()], formable.get("Point[]")), undefined);
  assert.match(misfit([1], formable.get("Point[]")), /should be of type Point/);
});

test("a type that no form can make says why", () => {
  const reasons = {
    "() => void": "payload is a function",
    Point: "payload is an instance of Point",
    HTMLElement: "payload is an instance of HTMLElement",
    "Promise<1>": "payload is an instance of Promise",
    URL: "payload is an instance of URL",
    symbol: "payload is a symbol",
    Computed: "payload is a computed member of an enum",
    "{ id: 1; on: { done(): void } }": "payload.on.done is a function",
    "[1, Uint8Array]": "payload.1 is an instance of Uint8Array",
    "{ [mark]: 1 }": "payload is an object with a symbol for a key",
    "{ a: never }": "payload.a can have no value",
    "Date & { brand: 1 }": "payload is an instance of Date",
    Endless: "payload.next holds itself without end",
  };
  for (const [type, field] of fieldsOf(Object.keys(reasons))) {
    const drafter = new Drafter(field);
    assert.equal(drafter.canMake(0), false, type);
    assert.equal(drafter.obstacle(0, "payload"), reasons[type]);
  }
});

test("an enum's options are named, and a brand asks for what is under it", () => {
  const [root, ...options] = formable.get("Colour").shapes;
  assert.equal(root.kind, "union");
  assert.deepEqual(
    options.map(({ type, value }) => `${type} ${value}`),
    ["Colour.Red 0", "Colour.Green 1"],
  );
  const branded = fieldsOf(["Id", 'number & { unit: "m" }']);
  assert.deepEqual(
    [...branded.values()].map((field) => valueOf(new Drafter(field).start(0))),
    ["", 1],
  );
});

test("a text is read as its type, or refused", () => {
  const read = (type, text) => valueOf({ ...new Drafter(formable.get(type)).start(0), text });
  assert.deepEqual(read("Date", "2024-02-29T13:30"), new Date(2024, 1, 29, 13, 30));
  assert.equal(read("bigint", "-9007199254740993n"), -9007199254740993n);
  assert.deepEqual([read("RegExp", "/a.c/i"), read("RegExp", "a+")], [/a.c/i, /a+/]);
  assert.throws(() => read("Date", ""), /Enter a date/);
  assert.throws(() => read("number", ""), /Enter a number/);
  assert.throws(() => read("bigint", "1.5"), /Enter a whole number/);
  assert.throws(() => read("RegExp", "("), /Invalid regular expression/);
  assert.throws(() => read("unknown", "[oops"), /This is not JSON/);
});
