// Compiles code as the playground does, and runs it under the real guard with a clock that the test controls.
import assert from "node:assert/strict";
import { test } from "node:test";
import { emit } from "../src/compiler/emit.ts";
import { GUARD, KEEP_CAUSE } from "../src/compiler/model.ts";
import { createGuard } from "../src/sandbox/frame/guard.ts";
import { keep } from "../src/sandbox/frame/replay/cause.ts";

const AsyncFunction = (async () => {}).constructor;

/** Resolves with `{ result }`, or with the `{ line, loop, time }` of the stop. `work(ms)` moves the clock on. */
function run(source) {
  const { modules, sites } = emit({ "a.ts": `${source}\nexport {};` });
  let time = 0;
  const clock = { now: () => (time += 0.25), nextTask: setImmediate };
  return new Promise((resolve, reject) => {
    const guard = createGuard(
      sites.map((site) => site.loop),
      clock,
      { onStopped: (site) => resolve({ line: sites[site].line, loop: sites[site].loop, time }) },
    );
    const code = new AsyncFunction(GUARD, KEEP_CAUSE, "work", "pause", modules["a.ts"].code.replace("export {};", ""));
    code(
      guard,
      keep,
      (ms) => (time += ms),
      () => new Promise(setImmediate),
    ).then(
      (result) => guard.stopped || resolve({ result }),
      (error) => guard.stopped || reject(error),
    );
  });
}

const endlessLoops = {
  while: "\nwhile (true) {}",
  "for, with no body": "\nfor (;;);",
  do: "\ndo {} while (true);",
  "for-of over a growing list": "const list = [1];\nfor (const item of list) { work(1); list.push(item); }",
  "a labelled continue": "\nagain: while (true) continue again;",
  "an await that never leaves the microtask queue": "\nwhile (true) await 0;",
  "a catch inside": "\nwhile (true) { try { work(1); throw 1; } catch {} }",
  "a catch around": "while (true) { try {\nwhile (true) {} } catch {} }",
  "a finally that continues": "for (;;) { try {\nfor (;;) {} } finally { continue; } }",
  "an endless generator": "function* count() {\nwhile (true) { work(1); yield 1; } } [...count()];",
  "a finite loop inside": "\nwhile (true) {\nfor (let i = 0; i < 50; i++) {}\n}",
  "a finite loop around": "for (let i = 0; i < 3; i++) {\nwhile (true) {}\n}",
  "a helper with a loop": "function help() { for (let i = 0; i < 9; i++) {} } help();\nwhile (true) help();",
  "slow passes": "\nwhile (true) work(900);",
  "slow passes after a fast loop": "for (let i = 0; i < 5000; i++) {}\nwhile (true) work(50);",
  "a static block": "class A { static {\nwhile (true) {} } }",
};

for (const [name, source] of Object.entries(endlessLoops)) {
  test(`an endless loop is stopped and named: ${name}`, async () => {
    const { line, loop, time } = await run(source);
    assert.deepEqual({ line, loop }, { line: 2, loop: true });
    assert.ok(time < 2000, `stopped after ${time} ms on the test's clock`);
  });
}

const endlessCalls = {
  "recursion that branches": "\nconst fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2));\nfib(100);",
  "recursion that catches the overflow": "\nfunction dive() { try { dive(); } catch { dive(); } }\ndive();",
  "a promise chain": "\nconst again = () => Promise.resolve().then(again);\nawait again();",
  "async recursion": "\nasync function again() { await 0; await again(); }\nawait again();",
};

for (const [name, source] of Object.entries(endlessCalls)) {
  test(`endless calls are stopped and named: ${name}`, async () => {
    const { line, loop } = await run(source);
    assert.deepEqual({ line, loop }, { line: 2, loop: false });
  });
}

test("a loop that gives way may run for as long as it likes", async () => {
  const source = "let passes = 0; while (true) { work(500); await pause(); if (++passes === 100) return passes; }";
  assert.deepEqual(await run(source), { result: 100 });
});

test("one long pause, as in a debugger, stops nothing", async () => {
  assert.deepEqual(await run("for (let i = 0; i < 9; i++) if (i === 3) work(60_000); return 1;"), { result: 1 });
});

test("guards leave the meaning of code alone", async () => {
  const source = `
    const seen = [];
    outer: inner: for (let i = 0; i < 3; i++) for (const key in { a: 1, b: 2 }) {
      if (key === "b") continue outer;
      seen.push(() => i + key);
    }
    if (!seen.length) while (false); else seen.push(() => "else");
    class Base { constructor(public name: string) {} }
    class Child extends Base {
      field = () => ({ name: this.name });
      constructor(public extra = (() => 2)()) { super("child"); }
      get twice() { return this.extra * 2; }
    }
    for await (const value of [Promise.resolve("awaited")]) seen.push(() => value);
    return [...seen.map((read) => read()), new Child().field().name, new Child().twice];`;
  assert.deepEqual(await run(source), { result: ["0a", "1a", "2a", "else", "awaited", "child", 4] });
});
