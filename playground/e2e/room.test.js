import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, linkTo, sees, useSite } from "./setup.js";

const open = useSite();

test("a pane is maximised and collapsed, the preview runs on, and a collapsed one stays so", async () => {
  const { page, button, frame, code, log, types, running } = await open();
  const hasFocus = (name) => eventually(() => button(name).evaluate((node) => node === document.activeElement), true);
  await frame.getByRole("button", { name: "Increase" }).click();
  await button("Maximise Log").click();
  await hasFocus("Show the other panes");
  assert.deepEqual([await code.isVisible(), (await log.boundingBox()).width], [false, 1440]);
  await page.keyboard.press("Enter");
  await frame.getByText("Count: 1").waitFor();

  await button("Collapse Types").click();
  await hasFocus("Show Types");
  await page.reload();
  await running();
  assert.equal(await types.isVisible(), false);
  await button("Show Types").click();
  await sees(types, "increase");
});

test("at 200% zoom the editor has most of the height, beside the preview", async () => {
  const { code, frame } = await open("", { viewport: { width: 640, height: 360 }, deviceScaleFactor: 2 });
  await frame.getByRole("button", { name: "Increase" }).click();
  const { height } = await code.locator(".lp-monaco").boundingBox();
  assert.ok(height > 180, `The editor is ${height} px tall`);
});

test("on a phone, a runtime error shows from the Code tab", async () => {
  const link = linkTo({ "a.ts": '\nthrow new Error("Boom");' });
  const { page, code, button, output } = await open(link, { viewport: { width: 375, height: 700 } });
  await sees(page.getByRole("status", { name: "Errors" }), /Boom\s+a\.ts:2/);
  assert.doesNotMatch(await code.textContent(), /No problems/);
  await button("Show the error").click();
  await sees(output, "Boom");
});

test("an empty page leaves its room to the console, and gets it back when something appears", async () => {
  const source = `import { registerStore } from "lumenflux";
registerStore({ init: () => 0, actions: { show() { requestAnimationFrame(() => document.body.append("Here")); } } });
console.log("Logged");`;
  const { preview, output, frame, button, running } = await open(linkTo({ "a.ts": source }));
  const stageHeight = async () => (await preview.locator(".lp-stage").boundingBox()).height;
  await running();
  await sees(output, "Logged");
  assert.equal(await stageHeight(), 1);
  await button("show").last().click();
  await frame.getByText("Here").waitFor();
  await eventually(async () => (await stageHeight()) > 200, true);
});
