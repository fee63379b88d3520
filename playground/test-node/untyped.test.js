import assert from "node:assert/strict";
import { test } from "node:test";
import { compile } from "./compile.js";

const imports = `import { registerStore } from "lumenflux"; import { effect } from "lumenflux/effects";\n`;
const storeWith = (handler) => `registerStore({ init: () => ({ cups: 0 }), actions: { ${handler} } });`;

const markedIn = (line) =>
  compile({ "a.ts": imports + line }).problems.map(({ column, endColumn }) => line.slice(column - 1, endColumn - 1));

for (const [line, marked] of [
  [storeWith("add(cups) { this.nextState({ cups: this.getState().cups + cups }); }"), ["cups"]],
  [storeWith("set(cups) { this.nextState({ cups }); }"), ["cups"]],
  [storeWith("set({ cups }) { this.nextState({ cups }); }"), ["{ cups }"]],
  [storeWith("set(cups?) { this.nextState({ cups: cups ?? 1 }); }"), ["cups"]],
  [storeWith("set(...all) { this.nextState({ cups: all[0] }); }"), ["all"]],
  [storeWith("set(...[cups]) { this.nextState({ cups }); }"), ["[cups]"]],
  [storeWith("say: (text) => console.log(text)"), ["text"]],
  ["effect(async (query) => `/search?${query}`);", ["query"]],
  [storeWith("set(cups: number) { this.nextState({ cups }); }"), []],
  [storeWith("async wait(cups, For) { await For('other'); console.log(this.getState().cups); }"), []],
  [storeWith("wait(_, ...others) { console.log(others); }"), []],
  [storeWith("list() { console.log([].map((item) => item)); }"), []],
  ["registerStore({ init: () => null, actions: {} }).subscribeTo.All((state) => console.log(state));", []],
]) {
  test(`${marked[0] ?? "nothing"} is marked as having no type in ${line}`, () => {
    assert.deepEqual(markedIn(line), marked);
  });
}
