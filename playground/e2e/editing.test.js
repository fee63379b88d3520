import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, linkTo, sees, useSite } from "./setup.js";

const open = useSite();

test("code with a syntax error is not run, and the last good preview stays, marked stale", async () => {
  const { frame, preview, output, write } = await open();
  await frame.getByRole("button", { name: "Increase" }).click();
  await write('console.log("ran"); const broken = ;');
  await sees(preview, "Stale: the code has a syntax error");
  await frame.getByRole("button", { name: "Increase" }).click();
  await frame.getByText("Count: 2").waitFor();
  assert.doesNotMatch(await output.textContent(), /ran/);
});

test("the list of problems does not cover the line that is being typed", async () => {
  const { page, code, running } = await open(linkTo({ "a.ts": "\n".repeat(100) }));
  await running();
  await page.mouse.click(300, 300);
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText("one; two; three;");
  await sees(code, "3 problems");
  const bottomOf = (locator) => locator.evaluate((node) => node.getBoundingClientRect().bottom);
  const [line, editor] = [code.locator(".view-line", { hasText: "three" }), code.locator(".lp-monaco")];
  await eventually(async () => (await bottomOf(line)) <= (await bottomOf(editor)), true);
});

test("console output and runtime errors stay text, and lead to their TypeScript lines", async () => {
  const source = `import { registerStore } from "lumenflux";
interface Skipped {
  line: 3;
}
console.log("<img src=x>", new Map([[1, { a: [2n] }]]));
registerStore({ id: "store", init: () => 0, actions: { fail() {
  throw new Error("in a handler");
} } }).actions.fail();
setTimeout(() => {
  throw new Error("in a timer");
});
Promise.reject(new Error("in a promise"));
throw new Error("at the top");`;
  const { output, cursorLine } = await open(linkTo({ "a.ts": source }));
  for (const [text, line] of [
    ["<img src=x> Map {1 => { a: [2n] }}", 5],
    ["in a handler", 7],
    ["in a timer", 10],
    ["in a promise", 12],
    ["at the top", 13],
  ]) {
    await output
      .locator(".lp-entry", { hasText: text })
      .getByRole("button", { name: `a.ts:${line}` })
      .click();
    await eventually(cursorLine, line);
  }
});

test("controls send payloads of each type to a store that has no element", async () => {
  const source = `import { registerStore } from "lumenflux";
export const shop = registerStore({ init: () => 0, actions: {
  order(order: { item: string; count: number; gift: boolean; size: "s" | "l"; note?: string; to?: { zip: number } }) {
    console.log(order);
  },
  tag(tags: string[]) { console.log(tags); },
} });`;
  const { controls, output, log } = await open(linkTo({ "a.ts": source }));
  await controls.getByLabel("item").fill("tea");
  await controls.getByLabel("count").fill("2.5");
  await controls.getByLabel("gift").check();
  await controls.getByLabel("size").selectOption("l");
  await controls.getByRole("button", { name: "order" }).click();
  await sees(output, '{ item: "tea", count: 2.5, gift: true, size: "l" }');
  await controls.getByLabel("to", { exact: true }).check();
  await controls.getByRole("button", { name: "order" }).click();
  await sees(output, 'size: "l", to: { zip: 1 } }');

  const json = controls.getByLabel("payload (JSON)");
  await json.fill("[oops");
  await controls.getByRole("button", { name: "tag" }).click();
  assert.match(await json.evaluate((input) => input.validationMessage), /This is not JSON/);
  await json.fill('["a", "b"]');
  await controls.getByRole("button", { name: "tag" }).click();
  await sees(output, '["a", "b"]');
  await eventually(() => log.getByRole("listbox").getByRole("option").count(), 3);
});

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

test("with auto-run off, edits wait for Run; Stop ends the run; and the setting is kept", async () => {
  const { page, preview, output, button, write } = await open(linkTo({ "a.ts": 'console.log("first");' }));
  await sees(output, "first");
  await page.getByLabel("Auto-run").uncheck();
  await write('console.log("second"); const checked: number = "";');
  await sees(page.getByRole("list", { name: "Problems" }), "not assignable");
  await sees(preview, "Stale: press Run");
  assert.doesNotMatch(await output.textContent(), /second/);
  await page.keyboard.press("ControlOrMeta+Enter");
  await sees(output, "second");
  await button("Stop").click();
  assert.equal(await preview.locator("iframe").count(), 0);

  await page.reload();
  await sees(preview, "Press Run to start.");
  await button("Run").click();
  await sees(output, "second");
});

test("every import but React's works, and persistence outlives a run on both storages", async () => {
  const source = `import { derive, registerStore } from "lumenflux";
import { connectReduxDevtools } from "lumenflux/devtools";
import { effect } from "lumenflux/effects";
import { createHistory } from "lumenflux/history";
import { watch } from "lumenflux/lit";
import { indexedDBStorage, persist } from "lumenflux/persist";
import { ControllerHost } from "lumenflux/vanilla";
import { createContext } from "@lit/context";
import { LitElement, html } from "lit";
import { customElement, property } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";

const imports = [derive, connectReduxDevtools, effect, createHistory, watch, ControllerHost, createContext, repeat];
const runs: number[] = [];
for (const storage of [localStorage, indexedDBStorage()]) {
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
  await frame.getByText("field accessor 8 1 1").waitFor();
  await sees(code, "No problems");
  await button("Run").click();
  await frame.getByText("field accessor 8 2 2").waitFor();
  await running();
  await button("Reset storage").click();
  await frame.getByText("field accessor 8 1 1").waitFor();
});
