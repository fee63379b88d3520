// What the playground is for: edit a store, and see its types, its preview and its log.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, sees, tryCounter, useSite } from "./setup.js";

const open = useSite();

test("a typed action shows its signature, and a click in the preview shows its cycle and the new value", async () => {
  const playground = await open();
  const { page, types, frame, log, tab, cursorLine } = playground;
  await tryCounter(playground);

  // A member of the type view leads to its definition.
  await types.getByRole("button", { name: "reset", exact: true }).click();
  await eventually(cursorLine, 14);
  await page.keyboard.press("ControlOrMeta+Shift+Enter");
  await page.keyboard.type("add(amount: number) { this.nextState({ count: this.getState().count + amount }); },");
  await sees(types.locator("mark"), "add: (payload: number) => void;");
  assert.equal(await types.locator("mark", { hasText: "increase: ()" }).count(), 0);

  await tab("index.html").click();
  await playground.write('<my-counter></my-counter><button id="five">Add five</button>');
  await tab("element.ts").click();
  await playground.code.locator(".view-lines").click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText(
    'document.getElementById("five")!.onclick = () => counter.actions.add(5); console.log("wired");',
  );
  await sees(playground.output, "wired");
  await playground.running();

  await frame.getByRole("button", { name: "Add five" }).click();
  await frame.getByText("Count: 6").waitFor();
  await sees(log.getByRole("option"), /add\s*5\s*counter\.count\s*1\s*→\s*6/);
});

test("completion, hover and errors come from the real declarations", async () => {
  const { page, code, tab, running, cursorLine } = await open();
  await running();
  await tab("element.ts").click();
  await code.locator(".view-lines").getByText("StoreController").first().hover();
  await sees(page.locator(".monaco-hover"), "Keeps an element up to date");

  await code.locator(".view-lines").click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("counter.actions.");
  await sees(page.locator(".suggest-widget"), "increase");
  await page.keyboard.insertText("increase(1); new MyCounter().requestUpdat();");
  const problems = code.getByRole("list", { name: "Problems" });
  await sees(problems, "Expected 0 arguments, but got 1.");
  await sees(problems, "Did you mean 'requestUpdate'?");

  const line = await cursorLine();
  await tab("store.ts").click();
  await problems
    .getByRole("button", { name: `element.ts:${line}` })
    .first()
    .click();
  await eventually(cursorLine, line);
});
