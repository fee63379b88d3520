import assert from "node:assert/strict";
import { test } from "node:test";
import { IMPORTABLE, isBundled, offeredTo } from "../src/compiler/libraries.ts";
import { signatureAt } from "../src/compiler/signature.ts";
import { runtime } from "../vite/runtime.js";
import { compile, compiler, projects } from "./compile.js";
import { fixture } from "./setup.js";

const apply = (text, edits) =>
  edits
    .toSorted((first, second) => second.start - first.start)
    .reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);

const fixesOf = (files) => compile(files).problems.flatMap(({ fixes = [] }) => fixes);

for (const head of [
  "",
  "// Copyright\n",
  'import "lit";\r\n',
  'import Flux from "shadow-flux";',
  "import * as Flux from 'shadow-flux'\n",
  'import Flux, { TBaseStore } from "shadow-flux";',
  'import { TBaseStore } from "shadow-flux/Store/BaseStore";',
  'import Flux from "lumenflux";',
]) {
  test(`the sure fixes make an S-Flux store compile after ${JSON.stringify(head)}`, () => {
    let text = head + fixture("s-flux-store.txt");
    assert.notDeepEqual(compile({ "a.ts": text }).problems, []);
    for (let count = 0; count < 2; count++) {
      text = apply(text, fixesOf({ "a.ts": text }).find(({ sure }) => sure)?.edits ?? []);
    }
    assert.deepEqual(compile({ "a.ts": text }).problems, []);
  });
}

test("only a name of S-Flux that nothing else exports is imported unasked", () => {
  const files = { "a.ts": "registerStore; withEvents; dispatcher; html;", "b.ts": "export const registerStore = 1;" };
  const sure = fixesOf(files).filter((fix) => fix.sure);
  assert.deepEqual(
    sure.map(({ title }) => title),
    ['Import withEvents from "lumenflux"'],
  );
});

for (const [name, source, title] of [
  ["a.ts", "new LitElement();", 'Import LitElement from "lit"'],
  ["a.ts", 'import { html } from "lit"; css``; html``;', 'Import css from "lit"'],
  ["a.ts", "new Task(null!, async () => 1);", 'Import Task from "@lit/task"'],
  ["parts/a.ts", "shared;", 'Import shared from "../b.js"'],
  ["a.tsx", "useState(1);", 'Import useState from "react"'],
  ["a.ts", "[].lenght;", "Change spelling to 'length'"],
  ["a.ts", "function f() { await 1; }", "Add async modifier to containing function"],
  ["a.ts", "({ async init(): number { return 1; } });", "Replace 'number' with 'Promise<number>'"],
  ["a.ts", "async (): void => {};", "Replace 'void' with 'Promise<void>'"],
  ["a.ts", 'import { gone } from "./b.js"; gone;', "Import the default export"],
]) {
  test(`the first fix of ${source} ends its problem`, () => {
    const other = { "b.ts": "export const shared = 1; export default 2;" };
    const [fix] = fixesOf({ [name]: source, ...other });
    assert.equal(fix.title, title);
    assert.deepEqual(compile({ [name]: apply(source, fix.edits), ...other }).problems, []);
  });
}

test("a completion brings its import, from a module that the sandbox has", () => {
  const { root } = compile({ "a.ts": "h" });
  const entries = compiler.importable(root, "a.ts", 1);
  assert.deepEqual(
    entries.filter(({ from }) => !isBundled(from)),
    [],
  );
  const { edits } = compiler.describeImport(
    root,
    "a.ts",
    1,
    entries.find(({ name }) => name === "html"),
  );
  assert.equal(apply("html", edits), 'import { html } from "lit";\n\nhtml');
});

test("an unknown import lists what can be imported, even where the checker knows it", () => {
  const adviceOf = (specifier) =>
    compile({ "a.ts": `import "${specifier}";`, "b.ts": "", "c.css": "" }).problems.map(({ advice }) => advice);
  for (const specifier of ["lodash", "lit/nothing.js", "lit-html", "react-dom/server", "https://example.com/a.js"]) {
    assert.deepEqual(adviceOf(specifier), [`The playground has no "${specifier}". You can import ${IMPORTABLE}.`]);
  }
  for (const specifier of ["./d.js", "./d.css", "./d.json"]) {
    assert.deepEqual(adviceOf(specifier), ["The project has no such file. You can import ./b.js, ./c.css."]);
  }
  assert.deepEqual(compile({ "a.ts": 'import type { Part } from "lit-html"; export let part: Part;' }).problems, []);
});

test("the compiler and the sandbox agree on what can be imported", async () => {
  const bundled = Object.keys((await runtime()).partOf).filter((specifier) => !specifier.startsWith("@library/"));
  const offered = offeredTo({ "a.tsx": 'import "lumenflux/signals"; import "valibot";' });
  assert.deepEqual(
    [
      ...bundled.filter((specifier) => !isBundled(specifier)),
      ...bundled.filter((specifier) => specifier.startsWith("lumenflux") && !offered.includes(specifier)),
      ...offered.filter((specifier) => !bundled.includes(specifier)),
    ],
    [],
  );
});

for (const [source, expected] of [
  ["outer(|)", "outer"],
  ["outer({}, |)", "outer"],
  ["outer({ a() { inner(1, |) } })", "inner"],
  ["outer(() => { inner(|", "inner"],
  ["html`${inner(|)}`", "inner"],
  ["outer({ add(by: number) {},| })", undefined],
  ["outer({ add(|) })", undefined],
  ["outer({ add(by: number,|) {} })", undefined],
  ["outer({ a: 1, |", undefined],
  ["outer([1, |])", undefined],
  ["outer(() => { let a, | })", undefined],
  ["outer(class { a(|) {} })", undefined],
  ["html`<p>a,|</p>`", undefined],
  ["html`<p>${1}(|</p>`", undefined],
  ["outer(html`<p>,|</p>`)", undefined],
]) {
  test(`the hint at ${source} is ${expected ?? "none"}`, () => {
    const text = ["outer", "inner", "html"].map((name) => `function ${name}(...all: unknown[]) {}\n`).join("") + source;
    const { root } = compile({ "a.ts": text.replace("|", "") });
    const help = signatureAt(projects.serviceFor(root), `${root}a.ts`, text.indexOf("|"), undefined);
    assert.equal(help?.items[0].prefixDisplayParts[0].text, expected);
  });
}
