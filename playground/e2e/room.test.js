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

/** Whether all of an element is in the viewport, with none of it clipped or scrolled away. */
const isInSight = (locator) =>
  locator.evaluate(
    (element) =>
      new Promise((resolve) => {
        new IntersectionObserver(([entry]) => resolve(entry.intersectionRatio > 0.95)).observe(element);
      }),
  );

const storeAlone = linkTo({
  "a.ts": `import { registerStore } from "lumenflux";
registerStore({ init: () => 0, actions: { increase() { this.nextState(this.getState() + 1); } } });`,
});

for (const [device, viewport] of [
  ["a phone", { width: 375, height: 700 }],
  ["a phone on its side", { width: 740, height: 360 }],
  ["a tablet", { width: 768, height: 1024 }],
]) {
  async function pressIncrease(link) {
    const playground = await open(link, { viewport });
    await playground.tab("Controls").click();
    await playground.controls.getByRole("button", { name: "increase", exact: true }).click();
    return playground;
  }

  test(`on ${device}, a control's result is in sight in the preview`, async () => {
    const { preview, frame } = await pressIncrease("");
    assert.equal(await preview.isVisible(), true);
    assert.equal(await isInSight(frame.getByText("Count: 1")), true);
  });

  test(`on ${device}, a control's result is in sight in the log where the preview is empty`, async () => {
    const { log } = await pressIncrease(storeAlone);
    assert.equal(await log.isVisible(), true);
    assert.equal(await isInSight(log.getByRole("option", { name: "increase" })), true);
  });
}
