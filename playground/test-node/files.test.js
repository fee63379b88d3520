// Stylesheets and JSON, renaming, and the bin.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { Bin } from "../src/project/bin.ts";
import { bodyOf, followRename, pageStyles, resolveImport, specifierOf } from "../src/project/imports.ts";
import { findLosses } from "../src/project/losses.ts";
import { Shelf } from "../src/project/shelf.ts";
import { compile } from "./compile.js";
import { anyProject, check, createStorage, fixture } from "./setup.js";

test("a stylesheet applies to the page unless it is only imported as a value", () => {
  const files = {
    "a.ts": `import "./effect.css"; import a from "./value.css"; import b from "./text.css?inline";
      await import("./late.css"); import c from "./both.css"; import "./both.css"; import d from "./linked.css";
      // import e from "./commented.css";`,
    "index.html": '<link rel="stylesheet" href="./linked.css" /><link rel="icon" href="data:,"><p>',
  };
  for (const name of ["alone", "effect", "value", "text", "late", "both", "linked", "commented"])
    files[`${name}.css`] = "";
  const expected = ["alone.css", "effect.css", "both.css", "linked.css", "commented.css"];
  assert.deepEqual(pageStyles(files), expected);
  assert.deepEqual(compile(files).program.entries, [...expected, "a.ts"]);
  assert.equal(bodyOf(files), '<link rel="icon" href="data:,"><p>');
});

test("JSON is typed, and its module has the value and its keys", async () => {
  const value = { count: 1, class: 2, default: 3, "not a name": "</script>\u2028", é: null };
  const { problems, program } = compile({
    "a.ts": 'import data from "./d.json" with { type: "json" }; export const text: string = data.count;',
    "d.json": JSON.stringify(value),
  });
  assert.deepEqual(
    problems.map(({ message }) => message),
    ["Type 'number' is not assignable to type 'string'."],
  );
  assert.doesNotMatch(program.modules["a.ts"].code, /with/);
  const module = await import(`data:text/javascript,${encodeURIComponent(program.modules["d.json"].code)}`);
  assert.deepEqual({ ...module }, { default: value, count: 1, class: 2, é: null });
});

for (const [text, line] of [
  ['{\n"a": 1,\n}', 3],
  ["[\n1,\n]", 2],
  ["{\n// note\n}", 2],
  ["", 1],
]) {
  test(`invalid JSON is a syntax error on its line: ${JSON.stringify(text)}`, () => {
    const { problems, partial } = compile({ "a.ts": 'import "./d.json";', "b.ts": "", "d.json": text });
    assert.deepEqual(
      problems.map((problem) => [problem.file, problem.line, problem.syntax]),
      [["d.json", line, true]],
    );
    assert.deepEqual(partial.entries, ["b.ts"]);
  });
}

test("each way of naming a file follows its renaming, and keeps its spelling", () => {
  const text = (js, bare) => `import a from "${js}"; export * from '${js}'; import "${bare}"; import(\`${js}\`);
    import type { A } from\r\n"${js}"; declare module "${js}" {} import "./store-2.js"; const path = "./store.js";`;
  const files = { "a.ts": text("./store.js", "./store"), "store.ts": "", "store-2.ts": "" };
  assert.deepEqual(followRename(files, "store.ts", "b/c.tsx"), { "a.ts": text("./b/c.js", "./b/c") });
  assert.deepEqual(followRename(files, "store.ts", "store.tsx"), {});

  const styled = (name) => ({ "a.ts": `import a from "./${name}?inline";`, "index.html": `<link href="${name}">` });
  assert.deepEqual(followRename({ ...styled("a.css"), "a.css": "" }, "a.css", "b.css"), styled("b.css"));
});

test("after any renaming, each import leads to the file that it led to", () => {
  const anyName = fc.stringMatching(/^([ab]\/){0,2}([a-d]\.(ts|css|json)|[e-f]\.tsx|index\.ts)$/);
  check(fc.uniqueArray(anyName, { minLength: 3, maxLength: 6 }), ([to, ...names]) => {
    const [from] = names;
    const textOf = (name) => names.map((other) => `import "${specifierOf(other, name)}";`).join("\n");
    const files = Object.fromEntries(names.map((name) => [name, textOf(name)]));
    const { [from]: moved, ...others } = { ...files, ...followRename(files, from, to) };
    const after = { ...others, [to]: moved };
    for (const [name, text] of Object.entries(after)) {
      if (!/\.tsx?$/.test(name === to ? from : name)) continue;
      const targets = [...text.matchAll(/"(.*)"/g)].map(([, specifier]) => resolveImport(specifier, name, after));
      assert.deepEqual(targets, names.with(0, to));
    }
  });
});

test("a removal and a writing over are losses; typing, formatting and renaming are not", () => {
  const text = fixture("s-flux-store.txt");
  const lossesOf = (after) => findLosses({ "a.ts": "", "b.ts": text }, { "a.ts": "", ...after });
  assert.deepEqual(lossesOf({}), [{ what: "file", files: { "b.ts": text }, position: 1 }]);
  for (const after of ["", "x", text.slice(0, 150)]) {
    assert.deepEqual(lossesOf({ "b.ts": after }), [{ what: "text", files: { "b.ts": text }, position: 1 }]);
  }
  for (const after of [text.slice(1), text + text, text.replace(/\s+/g, " ").replaceAll('"', "'")]) {
    assert.deepEqual(lossesOf({ "b.ts": after }), []);
  }
  assert.deepEqual(lossesOf({ "c.ts": text }), []);
});

const binOn = (storage) => new Bin(new Shelf("key", () => storage));
const removalOf = (text) => ({ what: "file", title: "Counter", files: { "a.ts": text }, position: 2 });

test("the bin gives back any text on the next visit", () => {
  check(anyProject, ({ files }) => {
    const storage = createStorage();
    const { saved, ...entry } = binOn(storage).add({ what: "draft", title: "Mine", files, position: 0 });
    assert.equal(saved, true);
    assert.deepEqual(binOn(storage).list(), [entry]);
  });
});

test("the bin keeps the newest 30, once each, and less if they are large", () => {
  const bin = binOn(createStorage());
  const texts = () => bin.list().map(({ files }) => files["a.ts"]);
  for (let count = 0; count < 40; count++) bin.add(removalOf(String(count)));
  bin.add(removalOf("38"));
  assert.deepEqual([texts().length, ...texts().slice(0, 3)], [30, "38", "39", "37"]);
  for (const letter of "xy") bin.add(removalOf(letter.repeat(600_000)));
  assert.deepEqual(texts(), ["y".repeat(600_000)]);
});

test("a released entry opens, and one that cannot be read is left alone", () => {
  const storage = createStorage();
  const released = fixture("removed-v1.json");
  const texts = [released, released.slice(0, -9), released.replace('"version":1', '"version":3')];
  texts.forEach((text, index) => storage.setItem(`lumenflux-playground:key:removed:${index}`, text));
  assert.deepEqual(binOn(storage).list(), [{ id: "removed:0", ...removalOf("export {};"), removedAt: 1790000000000 }]);
  binOn(storage).add(removalOf("new"));
  assert.deepEqual([...storage.texts.values()].slice(0, 3), texts);
});

test("an entry of format 2 opens with its draft, and the same text from another draft does not replace it", () => {
  const storage = createStorage();
  storage.setItem("lumenflux-playground:key:removed:0", fixture("removed-v2.json"));
  const entry = { id: "removed:0", ...removalOf("export {};"), draftId: "draft:mine", removedAt: 1790000000000 };
  binOn(storage).add({ ...removalOf("export {};"), draftId: "draft:other" });
  assert.deepEqual(
    binOn(storage)
      .list()
      .filter(({ draftId }) => draftId !== "draft:other"),
    [entry],
  );
});

test("with storage full, the bin holds a removal for as long as the page lasts", () => {
  const bin = binOn(Object.assign(createStorage(), { full: true }));
  assert.equal(bin.add(removalOf("text")).saved, false);
  assert.deepEqual(bin.list()[0].files, { "a.ts": "text" });
});
