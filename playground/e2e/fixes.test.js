// What the editor does for code that lacks an import, and what it keeps out of the way.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fixture } from "../test-node/setup.js";
import { eventually, linkTo, sees, textOf, useSite } from "./setup.js";

const open = useSite();

const store = fixture("s-flux-store.txt");

for (const [kind, head] of [
  ["no import", ""],
  ["an import of shadow-flux", 'import Flux from "shadow-flux";\n'],
]) {
  test(`an S-Flux store with ${kind} works when pasted over the counter's`, async () => {
    const { page, code, controls, log, button, running } = await open("", {
      permissions: ["clipboard-read", "clipboard-write"],
    });
    await running();
    await page.evaluate((text) => navigator.clipboard.writeText(text), head + store);
    await code.locator(".view-lines").click();
    for (const key of ["A", "V"]) await page.keyboard.press(`ControlOrMeta+${key}`);
    await sees(page.getByRole("status"), 'store.ts now imports from "lumenflux"');
    const mended = await textOf(page, "store.ts");
    assert.match(mended, /^import \* as Flux from "lumenflux";$/m);

    // The mending is one step of undo, and is not made again unasked.
    await page.keyboard.press("ControlOrMeta+Z");
    await code
      .getByRole("button", { name: /^Import (Flux )?from "lumenflux"/ })
      .first()
      .waitFor();
    assert.equal(await textOf(page, "store.ts"), head + store);
    await page.keyboard.press("ControlOrMeta+Shift+Z");

    await sees(code, "1 problem");
    await button("Run").click();
    await running();
    await controls.getByRole("button", { name: "add", exact: true }).click();
    await sees(log.getByRole("option"), "add");
    await code.getByRole("listitem").getByRole("button", { name: "Remove element.ts" }).click();
    await sees(code, "No problems");
  });
}

test("a store that a phone's keyboard types from its clipboard is mended too", async () => {
  const { page, write, running } = await open(linkTo({ "a.ts": "" }));
  await running();
  await write("export default Flux.registerStore({ init: () => 1, actions: {} });");
  await sees(page.getByRole("status"), 'a.ts now imports from "lumenflux"');
});

test("an import is added from the list of problems, the light bulb and a completion", async () => {
  const { page, code, button } = await open(linkTo({ "a.ts": "shallowEqual;\nhtml;\nimport 'lodash';\n" }));
  const has = (line) => eventually(async () => (await textOf(page, "a.ts")).includes(line), true);
  await sees(code.getByRole("listitem"), /has no "lodash"\. You can import lumenflux, .*@lit\/task, .*valibot, react/);
  await code.locator(".view-line", { hasText: "lodash" }).getByText("lodash").hover();
  await sees(page.locator(".monaco-hover"), "You can import");

  await button('Import html from "lit"').click();
  await has("import { html } from 'lit';");
  await sees(code, "2 problems");
  await code
    .getByRole("listitem")
    .filter({ hasText: "shallowEqual" })
    .getByRole("button", { name: /^a\.ts/ })
    .click();
  await page.keyboard.press("ControlOrMeta+.");
  await sees(page.locator(".action-widget"), "Import shallowEqual");
  await page.keyboard.press("Enter");
  await has("import { shallowEqual } from 'lumenflux';");

  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("createHis");
  await sees(page.locator(".suggest-widget .focused"), "lumenflux/history");
  await page.keyboard.press("Enter");
  await has("import { createHistory } from 'lumenflux/history';");
});

test("a call's hint shows among its arguments, and not over a store that is being written", async () => {
  const { page, code, types, running } = await open();
  await running();
  const hint = page.locator(".parameter-hints-widget.visible");
  await code.locator(".view-line", { hasText: /^\s*actions:/ }).click();
  await page.keyboard.press("End");
  await page.keyboard.press("Enter");
  await page.evaluate(() => {
    const record = () => (window.hints += document.querySelector(".parameter-hints-widget.visible")?.textContent ?? "");
    window.hints = "";
    new MutationObserver(record).observe(document.body, { subtree: true, attributes: true });
  });
  await page.keyboard.type("add(by: number) {},", { delay: 130 });
  await sees(types, /add\W/);
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("parseInt(");
  await sees(hint, "radix");
  assert.doesNotMatch(await page.evaluate(() => window.hints), /registerStore/);
});

test("the status bar counts the errors of the preview", async () => {
  const { code, write } = await open(linkTo({ "a.ts": 'throw new Error("Oh");' }));
  await sees(code, "1 error in the preview");
  assert.equal(await code.getByText("No problems").count(), 0);
  await write("1;");
  await sees(code, "No problems");
});
