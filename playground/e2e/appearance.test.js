import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { eventually, sees, useSite } from "./setup.js";

const open = useSite();

async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run("lumen-playground", { iframes: false }));
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  assert.deepEqual(
    serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`)),
    [],
  );
}

test("it follows the site's theme, with no serious axe finding in either", async () => {
  const { page, frame, code, controls, types, output, write, button, running } = await open();
  await running();
  await write(`import { registerStore } from "lumenflux";
// A comment.
export const counter = registerStore({ init: () => 0, actions: { add(_: { by: number; tags: string[]; on: boolean }) {
console.warn("A warning"); throw new Error("An error"); } } });`);
  await sees(types.locator("mark"), "add");
  await code.getByRole("list", { name: "Problems" }).waitFor();
  await eventually(async () => {
    await controls.getByRole("button", { name: "add", exact: true }).click();
    return (await output.textContent()).includes("An error");
  }, true);

  for (const [theme, background] of [
    ["dark", "rgb(23, 24, 28)"],
    ["light", "rgb(255, 255, 255)"],
  ]) {
    await page.getByRole("combobox", { name: "Select theme" }).first().selectOption(theme);
    const style = (locator, name) => () => locator.evaluate((node, key) => getComputedStyle(node)[key], name);
    await eventually(style(code.locator(".monaco-editor").first(), "backgroundColor"), background);
    await eventually(style(frame.locator("html"), "colorScheme"), theme);
    await assertAccessible(page);
    await button("Examples").click();
    await assertAccessible(page);
    await page.keyboard.press("Escape");
  }
});

test("a phone shows one pane at a time, and the preview keeps its state behind a tab", async () => {
  const { page, tab, code, types, frame, log, cursorLine } = await open("", { viewport: { width: 375, height: 700 } });
  await tab("Preview").click();
  await frame.getByRole("button", { name: "Increase" }).click();
  assert.equal(await code.isVisible(), false);
  await tab("Log").click();
  await sees(log.getByRole("option"), "increase");
  await tab("Types").click();
  await types.getByRole("button", { name: "reset", exact: true }).click();
  await eventually(cursorLine, 14);
  await assertAccessible(page);
  await tab("Preview").click();
  await frame.getByText("Count: 1").waitFor();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
});

test("panes are resized by pointer and by keyboard", async () => {
  const { page, code, running } = await open();
  await running();
  const width = async () => Math.round((await code.boundingBox()).width);
  const bar = page.getByRole("separator", { name: "Size of the code" });
  await bar.hover();
  await page.mouse.down();
  await page.mouse.move(720, 300, { steps: 3 });
  await page.mouse.up();
  await eventually(width, 720);
  await bar.press("ArrowLeft");
  await eventually(width, 662);
});

test("the keyboard alone opens an example, leaves the editor, finds a definition and sends an action", async () => {
  const { page, button, running, controls, frame, cursorLine } = await open();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const hasFocus = (locator) => locator.evaluate((node) => node.contains(document.activeElement));
  async function tabTo(locator) {
    for (let stops = 0; stops < 30 && !(await hasFocus(locator)); stops++) await press("Tab");
    assert.ok(await hasFocus(locator));
  }
  await running();
  await tabTo(button("Examples"));
  await press("Enter");
  await eventually(() => hasFocus(page.getByRole("group", { name: "Examples" })), true);
  await press("ArrowDown", "Enter");
  await frame.getByText("Where to?").waitFor();
  await running();

  await tabTo(page.locator(".lp-monaco"));
  await press("Escape");
  await tabTo(page.locator("lp-types .lp-scroll"));
  await press(...Array(5).fill("ArrowDown"), "Enter");
  await eventually(cursorLine, 12);

  await press("Escape");
  await tabTo(controls.getByRole("form").first());
  await press("Enter");
  await frame.getByText("Paris").waitFor();
});
