import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, linkTo, sees, useSite } from "./setup.js";
import { codeOf } from "./warnings.js";

const open = useSite();

const sharing = `import { registerStore } from "lumenflux";
export const filters = registerStore({ id: "filters", init: () => 0, actions: { reset() {} } });
export const board = registerStore({ id: "board", init: () => 0, actions: { reset() {} } });`;

/** Waits for these warnings, and takes them off the list that would fail the test. */
async function expectWarnings(warnings, ...codes) {
  await eventually(() => warnings.map(codeOf).join(), codes.join());
  warnings.length = 0;
}

for (const [width, height] of [
  [390, 800],
  [1000, 480],
]) {
  test(`a warning is in view from every pane at ${width} pixels, until its cause is mended`, async () => {
    const playground = await open(linkTo({ "a.ts": sharing }), { viewport: { width, height } });
    const { tab, controls, output, warning, warnings, write, running } = playground;
    await running();
    await tab("Controls").click();
    await controls.getByRole("form", { name: "filters.reset" }).getByRole("button").click();
    await sees(warning, 'The helper "reset" of store "filters" also ran "board"');
    assert.equal(await output.isVisible(), false);
    for (const pane of ["Types", "Log", "Preview", ...(width < 600 ? ["Code"] : [])]) {
      await tab(pane).click();
      const box = await warning.boundingBox();
      assert.ok(box.height > 20 && box.y > 0 && box.y + box.height <= height + 1, `${pane}: ${JSON.stringify(box)}`);
    }
    await expectWarnings(warnings, "shared-name");

    await write(
      `${sharing.replace("init:", "localActions: true, init:")} filters.actions.reset(); console.log("mended");`,
    );
    await tab("Preview").click();
    await sees(output, "mended");
    assert.equal(await warning.locator(".lp-warning").count(), 0);
  });
}

test("warnings outlast a flood of messages, lead to their line, and are dismissed one by one", async () => {
  const source = `${sharing}
import { dispatcher } from "lumenflux";
for (let count = 0; count < 500; count++) console.warn("chatter");
filters.actions.reset();
dispatcher.dispatch({ type: "rest" });`;
  const { warning, warnings, output, button, cursorLine } = await open(linkTo({ "a.ts": source }));
  await sees(warning, /shared-name.*1 more/s);
  await sees(output, "unhandled-action");
  await warning.getByRole("button", { name: "a.ts:6" }).click();
  await eventually(cursorLine, 6);

  await button("Dismiss the warning").click();
  await sees(warning, 'No store handles "rest". The nearest type is "reset"');
  await button("Dismiss the warning").click();
  await warning.locator(".lp-warning").waitFor({ state: "detached" });
  await expectWarnings(warnings, "shared-name", "unhandled-action");
});

test("the development builds warn of a shared event, a controller in render, and an impure mutation", async () => {
  const source = `import { LitElement } from "lit";
import { registerStore } from "lumenflux";
import { StoreController } from "lumenflux/lit";
import { createOutbox } from "lumenflux/outbox";
const store = registerStore({ init: () => 0, events: { Added: "", Removed: "" }, actions: {
  roll() { this.nextState(Math.random()); },
} });
createOutbox([store]).mutation("roll", { apply: store.actions.roll, send: async () => {} })();
customElements.define("the-view", class extends LitElement {
  render() { return new StoreController(this, store).value; }
  firstUpdated() { setTimeout(() => this.requestUpdate()); }
});`;
  const { warning, warnings, button } = await open(linkTo({ "a.ts": source }));
  const codes = ["shared-event", "impure-mutation", "controller-in-render"];
  for (const code of codes) {
    await sees(warning, code);
    await button("Dismiss the warning").click();
  }
  await expectWarnings(warnings, ...codes);
});

test("check() fails on a warning, unless the check itself has something to say", async () => {
  const { page, running } = await open(linkTo({ "a.ts": sharing }));
  await running();
  const check = (body) =>
    page
      .locator("lumen-playground")
      .evaluate(
        (playground, source) => playground.check(source),
        `import { board } from "./a.js"; export default () => { ${body} };`,
      );
  assert.equal((await check("")).passed, true);
  const { passed, message } = await check("board.actions.reset();");
  assert.deepEqual([passed, codeOf(message)], [false, "shared-name"]);
  assert.equal((await check('board.actions.reset(); throw new Error("Not yet");')).message, "Not yet");
});

test("a warning about the playground's own stores would be noticed", async () => {
  const { page, running, warnings } = await open();
  await running();
  await page.locator("lp-workbench").evaluate(({ session: { stores } }) => {
    stores.view.getSnapshot().pane = "log";
    stores.view.actions.show("types");
  });
  await expectWarnings(warnings, "changed-in-place");
});
