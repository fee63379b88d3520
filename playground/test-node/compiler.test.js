import assert from "node:assert/strict";
import { test } from "node:test";
import { locate } from "../src/compiler/locate.ts";
import { compile } from "./compile.js";

test("a type error is reported and the code still compiles", () => {
  const { problems, program } = compile({ "a.ts": '\nconst count: number = "one";' });
  assert.deepEqual(
    problems.map(({ file, line, syntax }) => [file, line, syntax]),
    [["a.ts", 2, false]],
  );
  assert.match(program.modules["a.ts"].code, /const count = "one"/);
});

for (const source of [
  "const a = {",
  "const a;",
  "return 1;",
  "break;",
  "let a = 1; let a = 2;",
  "function f() { await 1; }",
  "const a = { b = 1 };",
  "1 = 2;",
  "const r = /(/;",
  "function f(a, a) {}",
  "class A { m() { this.#x; } }",
  "export { missing };",
]) {
  test(`code that a browser would not parse is not compiled: ${source}`, () => {
    const { problems, program } = compile({ "a.ts": source });
    assert.ok(problems.some((problem) => problem.syntax));
    assert.equal(program, undefined);
  });
}

test("two projects may declare the same global differently", () => {
  for (const type of ["string", "number"]) {
    const source = `declare global { interface Window { mine: ${type} } } export const mine: ${type} = window.mine;`;
    assert.deepEqual(compile({ "a.ts": source }).problems, []);
  }
});

test("relative imports are resolved across folders", () => {
  const { program } = compile({
    "a.ts": "export const a = 1;",
    "parts/b.ts": 'export { a } from "../a.js"; import "lit"; await import("./c");',
    "parts/c.ts": "",
  });
  assert.deepEqual(program.modules["parts/b.ts"].imports, ["@project/a.ts", "lit", "@project/parts/c.ts"]);
});

test("a stack trace leads to the TypeScript line", () => {
  const { program } = compile({ "a.ts": "interface A {\n  b: 1;\n}\n\nfor (;;) throw new Error();" });
  const lines = program.modules["a.ts"].code.split("\n");
  const at = lines.findIndex((line) => line.includes("new Error"));
  const stack = `at f (lit:1:1)\nat @project/a.ts:${at + 1}:${lines[at].indexOf("new") + 1}`;
  assert.deepEqual(locate(stack, program), { file: "a.ts", line: 5, column: 16 });
  assert.equal(locate("at @project/a.ts:0:0 @project/constructor:1:1 @project/a.ts:999:1", program), undefined);
});

for (const fault of ["const a = {", "const a;"]) {
  test(`the files that do not need a broken one still make a program: ${fault}`, () => {
    const { program, partial, stores } = compile({
      "page.ts": 'import "./element.js";',
      "element.ts": 'import "./store.js"; import "./broken.js";',
      "broken.ts": fault,
      "store.ts":
        'import { registerStore } from "lumenflux"; export const one = registerStore({ init: () => 1, actions: {} });',
    });
    assert.equal(program, undefined);
    assert.deepEqual([partial.entries, Object.keys(partial.modules)], [["store.ts"], ["store.ts"]]);
    assert.deepEqual(partial.broken, ["broken.ts", "element.ts", "page.ts"]);
    assert.equal(stores.length, 1);
  });
}

test("there is no partial program when all is sound, or nothing is", () => {
  for (const source of ["const a = 1;", "const a = {"]) assert.equal(compile({ "a.ts": source }).partial, undefined);
});
