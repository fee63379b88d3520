import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, linkTo, sees, textOf, useSite } from "./setup.js";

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

test("a file is coloured in the first frame that shows it", async () => {
  // Left to itself, Monaco colours a file from a timer or when the browser is idle. Here neither ever happens.
  const prepare = (page) => page.addInitScript(() => void (window.setTimeout = window.requestIdleCallback = () => 0));
  const files = { "a.ts": "\n\n\nexport const tea = 1;", "b.ts": "\n\n\nexport const rice = 2;" };
  const { code, tab } = await open(linkTo(files), { prepare });
  const firstTokenOf = (hasText) => code.locator(".view-line", { hasText }).getByText("export").textContent();
  assert.equal(await firstTokenOf("tea"), "export");
  await tab("b.ts").click();
  assert.equal(await firstTokenOf("rice"), "export");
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

test("after Esc, Shift+Tab moves the focus to what is before the editor", async () => {
  const { page, code, button, running } = await open(linkTo({ "a.ts": "    // indented" }));
  await running();
  await code.locator(".view-lines").click();
  for (const key of ["Escape", "Shift+Tab", "Shift+Tab"]) await page.keyboard.press(key);
  assert.equal(await textOf(page, "a.ts"), "    // indented");
  assert.equal(await button("Collapse Code").evaluate((node) => node === document.activeElement), true);
});
