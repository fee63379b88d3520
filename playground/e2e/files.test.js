import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, linkTo, sees, textOf, useSite } from "./setup.js";

const open = useSite();

test("files are added, renamed and removed, and a removal can be undone", async () => {
  const { page, button, tab, code, output, write } = await open(linkTo({ "a.ts": 'import "./b.js";' }));
  const name = async (text) => {
    await page.getByLabel("File name").fill(text);
    await page.keyboard.press("Enter");
  };
  await sees(code, "Cannot find module './b.js'");
  await button("Add a file").click();
  await name("A.ts");
  await sees(code, 'There is already a file named "a.ts".');
  await name("c");
  await write('console.log("from the new file");');
  await button("Rename c.ts").click();
  await name("b.ts");
  await sees(output, "from the new file");
  await sees(code, "No problems");

  await button("Remove b.ts").click();
  await sees(code, "Cannot find module './b.js'");
  await button("Undo").click();
  await tab("b.ts").waitFor();
  await sees(code, "No problems");
  await sees(code, /from.the.new.file/);
});

test("the library's entry points and Lit's can be imported, and persistence outlives a run on each storage", async () => {
  const source = `import { derive, registerStore } from "lumenflux";
import { connectReduxDevtools } from "lumenflux/devtools";
import { effect } from "lumenflux/effects";
import { createHistory } from "lumenflux/history";
import { watch } from "lumenflux/lit";
import { indexedDBRecords, indexedDBStorage, persist } from "lumenflux/persist";
import { ControllerHost } from "lumenflux/vanilla";
import { createContext } from "@lit/context";
import { LitElement, html } from "lit";
import { customElement, property } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";

const imports = [derive, connectReduxDevtools, effect, createHistory, watch, ControllerHost, createContext, repeat];
const runs: number[] = [];
for (const storage of [localStorage, indexedDBStorage(), indexedDBRecords("rows")]) {
  const store = registerStore({ localActions: true, init: () => 0, actions: { up() { this.nextState(this.getState() + 1); } } });
  await persist(store, { key: "runs", storage }).ready;
  store.actions.up();
  runs.push(store.getState());
}
@customElement("both-spellings")
class Both extends LitElement {
  @property() field = "field";
  @property() accessor other = "accessor";
  render() { return html\`<p>\${this.field} \${this.other} \${imports.filter(Boolean).length} \${runs.join(" ")}</p>\`; }
}`;
  const { frame, code, button, running } = await open(linkTo({ "a.ts": source }));
  await frame.getByText("field accessor 8 1 1 1").waitFor();
  await sees(code, "No problems");
  await button("Run").click();
  await frame.getByText("field accessor 8 2 2 2").waitFor();
  await running();
  await button("Reset storage").click();
  await frame.getByText("field accessor 8 1 1 1").waitFor();
});

test("a removed file, text that was written over and a deleted draft come back after a reload", async () => {
  const long = `console.log("${"one two three four five six ".repeat(2)}");`;
  const playground = await open(linkTo({ "a.ts": "", "b.ts": "// b", "c.ts": "// c" }));
  const { page, button, tab, write, choose } = playground;
  const restore = async (name) => {
    await button("Recently removed").click();
    await button(`Restore ${name}`).click();
  };
  await write(long);
  await write("// gone");
  await tab("b.ts").click();
  await button("Remove b.ts").click();
  await page.reload();

  await restore("b.ts");
  assert.deepEqual(await page.getByRole("tablist", { name: "Files" }).getByRole("tab").allInnerTexts(), [
    "a.ts",
    "b.ts",
    "c.ts",
  ]);
  assert.equal(await textOf(page, "b.ts"), "// b");
  await restore("Earlier text of a.ts");
  assert.equal(await textOf(page, "a.ts"), long);
  await restore("Earlier text of a.ts");
  assert.equal(await textOf(page, "a.ts"), "// gone");

  await choose("Examples", /^Blank/);
  await choose("Drafts", /^Delete the draft/);
  await page.reload();
  await restore("Draft: Shared project");
  await page.reload();
  await tab("c.ts").waitFor();
  assert.equal(await textOf(page, "a.ts"), "// gone");
});

test("a renamed file keeps its undo and redo, and imports follow it", async () => {
  const first = 'import "./c.js";\r\nexport const b = "🍵";';
  const { page, button, code } = await open(
    linkTo({ "b.ts": first, "a.ts": 'import { b } from "./b.js";', "c.ts": "" }),
  );
  await code.locator(".view-lines").click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText("//one");
  await page.keyboard.press("Home");
  await page.keyboard.insertText("/*two*/");
  await page.keyboard.press("ControlOrMeta+Z");
  const rename = async (from, to) => {
    await button(`Rename ${from}`).click();
    await page.getByLabel("File name").fill(to);
    await page.keyboard.press("Enter");
  };
  await rename("b.ts", "tea.tsx");
  assert.equal(await textOf(page, "a.ts"), 'import { b } from "./tea.js";');
  await page.keyboard.press("ControlOrMeta+Shift+Z");
  assert.equal(await textOf(page, "tea.tsx"), `${first.replace("export", "/*two*/export")}//one`);
  for (let count = 0; count < 2; count++) await page.keyboard.press("ControlOrMeta+Z");
  assert.equal(await textOf(page, "tea.tsx"), first);

  await rename("tea.tsx", "parts/tea");
  assert.equal(await textOf(page, "parts/tea.tsx"), first.replace("./c", "../c"));
  assert.equal(await textOf(page, "a.ts"), 'import { b } from "./parts/tea.js";');
  await sees(code, "No problems");
});

test("each kind of file is formatted, in a step that can be undone", async () => {
  const files = {
    "a.ts": ["const a={b:html`<p   id=${1}></p>`}", "const a = { b: html`<p id=${1}></p>` };\n"],
    "b.tsx": ["const b=<p   id='x'/>", 'const b = <p id="x" />;\n'],
    "c.css": ["p{top:0}", "p {\n  top: 0;\n}\n"],
    "d.json": ['{"a":[1,2]}', '{ "a": [1, 2] }\n'],
    "index.html": ["<p   id=x></p>", '<p id="x"></p>\n'],
  };
  const link = linkTo(Object.fromEntries(Object.entries(files).map(([name, [text]]) => [name, text])));
  const { page, button, tab, code, write } = await open(link);
  for (const [name, [before, after]] of Object.entries(files)) {
    await tab(name).click();
    await button(`Format ${name}`).click();
    await eventually(() => textOf(page, name), after);
    await code.locator(".view-lines").click();
    await page.keyboard.press("ControlOrMeta+Z");
    assert.equal(await textOf(page, name), before);
  }
  await tab("a.ts").click();
  await write("const = 1;");
  await button("Format a.ts").click();
  await sees(page.getByRole("alert"), "a.ts was not formatted.");
});

test("a double click removes one file or one entry, and sends an action twice", async () => {
  const { page, button, controls, frame, running } = await open();
  await running();
  await controls.getByRole("button", { name: "increase", exact: true }).dblclick();
  await frame.getByText("Count: 2").waitFor();

  const files = Object.fromEntries([..."abcde"].map((name) => [`${name}.ts`, `// ${name}`]));
  await page.locator("lumen-playground").evaluate((playground, files) => playground.open({ files }), files);
  // The first removal opens a strip, which moves the button. From then on it stays under the pointer.
  await button("Remove a.ts").click();
  await button("Remove b.ts").dblclick();
  const tabs = page.getByRole("tablist", { name: "Files" }).getByRole("tab");
  assert.deepEqual(await tabs.allInnerTexts(), ["c.ts", "d.ts", "e.ts"]);

  await button("Recently removed").click();
  await button("Delete b.ts for good").dblclick();
  assert.deepEqual(await page.locator(".lp-removed strong").allInnerTexts(), ["a.ts"]);
});
