// The bridge against the real extension, through its own buttons.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { serveFolder } from "../../../tools/static-server.js";
import { temporaryFolder } from "../../../tools/test-node/support/run.js";
import { bundle } from "./page.js";
import { launchReduxDevtools } from "./redux-extension.js";

const folder = temporaryFolder();
const script = await bundle(`
  import { connectReduxDevtools } from "lumenflux/devtools";
  import { createApp } from "./packages/devtools/test/setup.js";
  window.app = createApp();
  app.counter.subscribeTo.All(({ count }) => (document.querySelector("output").value = count));
  addEventListener("message", ({ data }) => window.beforeCommand?.(data.payload));
  connectReduxDevtools(app.dispatcher, { maxAge: 5 });
`);
writeFileSync(join(folder, "app.js"), script);
writeFileSync(
  join(folder, "index.html"),
  '<!doctype html><output>0</output><script type="module" src="app.js"></script>',
);

let extension, server;
before(async () => ([extension, server] = await Promise.all([launchReduxDevtools(), serveFolder(folder)])));
after(() => Promise.all([extension.context.close(), server.close()]));

/** Waits until `read` gives this value. */
async function eventually(read, expected) {
  for (const deadline = Date.now() + 15_000; ;) {
    const actual = await read();
    if (isDeepStrictEqual(actual, expected) || Date.now() > deadline) return assert.deepEqual(actual, expected);
  }
}

/** Opens the app, which then adds these amounts, and the extension's window. */
async function open(t, ...amounts) {
  const page = await extension.context.newPage();
  await page.goto(server.url);
  const monitor = await extension.openMonitor();
  const errors = [];
  for (const tab of [page, monitor]) tab.on("pageerror", (error) => errors.push(error));
  t.after(async () => {
    await Promise.all([page.close(), monitor.close()]);
    assert.deepEqual(errors, []);
  });

  const click = (name) => monitor.getByRole("button", { name }).first().click();
  const rows = monitor.locator("[data-id]");
  const add = (...amounts) =>
    page.evaluate((all) => all.forEach((amount) => window.app.counter.actions.add(amount)), amounts);
  await monitor.getByText("State", { exact: true }).first().click();
  await monitor.getByText("Tree", { exact: true }).first().click();
  await add(...amounts);
  const ui = {
    page,
    monitor,
    rows,
    click,
    add,
    lists: (...types) => eventually(() => rows.locator("> :first-child").allTextContents(), types),
    async pressInRow(index, name) {
      await rows.nth(index).hover();
      await rows.nth(index).getByText(name).click();
    },
    /** Waits until the monitor's state and the page both show one count, and the store holds the other. */
    agreeOn: (shown, real = shown) =>
      eventually(
        async () => ({
          monitor: Number(/count: ?(\d+)/.exec(await monitor.getByTestId("inspector").textContent())?.[1]),
          page: Number(await page.locator("output").textContent()),
          real: await page.evaluate(() => window.app.counter.getState().count),
        }),
        { monitor: shown, page: shown, real },
      ),
    async importFile(text) {
      await monitor
        .locator("[type=file]")
        .setInputFiles({ name: "a.json", mimeType: "text/plain", buffer: Buffer.from(text) });
    },
  };
  await ui.agreeOn(amounts.reduce((sum, amount) => sum + amount, 0));
  return ui;
}

test("Jump shows the past, new actions leave it on show, and the last row resumes", async (t) => {
  const { pressInRow, agreeOn, add, lists } = await open(t, 1, 10);
  await pressInRow(1, "Jump");
  await agreeOn(1, 11);
  await add(100);
  await lists("@@INIT", "add", "add", "add");
  await agreeOn(1, 111);
  await pressInRow(3, "Jump");
  await agreeOn(111);
  await add(1000);
  await agreeOn(1111);
});

test("the slider, its steps and its replay move the page", async (t) => {
  const { monitor, click, agreeOn } = await open(t, 1, 10, 100);
  await monitor.getByRole("slider").fill("0");
  await agreeOn(0, 111);
  await click("Go forward");
  await agreeOn(1, 111);
  await click("Go back");
  await agreeOn(0, 111);
  await click("Play");
  await agreeOn(111);
});

test("when maxAge drops the visited row, both move on to the oldest that is left", async (t) => {
  const { pressInRow, agreeOn, add } = await open(t, 1, 10, 100, 1000);
  await pressInRow(1, "Jump");
  await agreeOn(1, 1111);
  await add(1, 1);
  await agreeOn(11, 1113);
  await add(1);
  await agreeOn(111, 1114);
  await pressInRow(2, "Jump");
  await agreeOn(1112, 1114);
});

test("what changed in a pause becomes one row when it ends", async (t) => {
  const { monitor, click, pressInRow, agreeOn, add, lists } = await open(t, 1);
  await click("Pause recording");
  await monitor.getByRole("button", { name: "Start recording" }).waitFor();
  await add(10, 100);
  await click("Start recording");
  await agreeOn(111);
  await add(1000);
  await lists("@@INIT", "add", "@unrecorded", "add");
  await pressInRow(1, "Jump");
  await agreeOn(1, 1111);
  await pressInRow(2, "Jump");
  await agreeOn(111, 1111);
});

test("in a pause, Jump reaches the last recorded row and the present, and Commit stays paused", async (t) => {
  const { monitor, click, pressInRow, agreeOn, add, lists } = await open(t, 1);
  await click("Pause recording");
  await monitor.getByRole("button", { name: "Start recording" }).waitFor();
  await add(10);
  await pressInRow(1, "Jump");
  await agreeOn(1, 11);
  await add(100);
  await pressInRow(2, "Jump");
  await agreeOn(111);
  await lists("@@INIT", "add", "@unrecorded");
  await click("Remove all actions");
  await lists("@@INIT");
  await click("Start recording");
  await monitor.getByRole("button", { name: "Pause recording" }).waitFor();
  await add(1000);
  await agreeOn(1111);
});

test("Skip and dragging a row say why they change nothing, and Lock and Sweep cannot be used", async (t) => {
  const { monitor, rows, pressInRow, agreeOn } = await open(t, 1, 10, 100);
  const refusal = monitor.getByText("cannot skip or reorder actions");
  await pressInRow(1, "Skip");
  await refusal.locator("xpath=..").getByRole("button").click();
  await refusal.waitFor({ state: "detached" });

  const [from, to] = await Promise.all([rows.nth(1).boundingBox(), rows.nth(3).boundingBox()]);
  await monitor.mouse.move(from.x + 60, from.y + 10);
  await monitor.mouse.down();
  await monitor.mouse.move(to.x + 60, to.y + 10, { steps: 10 });
  await monitor.mouse.up();
  await refusal.waitFor();

  await agreeOn(111);
  assert.deepEqual(await rows.evaluateAll((all) => all.map(({ dataset }) => dataset.id)), ["0", "1", "2", "3"]);
  assert.equal(await monitor.getByRole("button", { name: "currently disabled actions" }).isDisabled(), true);
  assert.equal(await monitor.getByRole("button", { name: /lock changes/i }).count(), 0);
});

test("Commit, Revert and Reset change the real state, from the past too", async (t) => {
  const { click, pressInRow, agreeOn, add, lists } = await open(t, 1, 10);
  await pressInRow(1, "Jump");
  await agreeOn(1, 11);
  await click("Remove all actions");
  await agreeOn(1);
  await add(100, 1000);
  await lists("@@INIT", "add", "add");
  await pressInRow(1, "Jump");
  await agreeOn(101, 1101);
  await click("Roll back");
  await agreeOn(1);
  await click("Reset to the state");
  await agreeOn(0);
  await lists("@@INIT");
});

test("an export is imported with its place in the list, in a pause too, and a wrong file changes nothing", async (t) => {
  const { monitor, click, pressInRow, agreeOn, add, lists, importFile } = await open(t, 1, 10);
  await pressInRow(1, "Jump");
  await agreeOn(1, 11);
  const [download] = await Promise.all([monitor.waitForEvent("download"), click("Export to a file")]);
  const exported = readFileSync(await download.path(), "utf8");
  await click("Reset to the state");
  await agreeOn(0);

  await click("Pause recording");
  await importFile(exported);
  await agreeOn(1, 11);
  await click("Start recording");
  await monitor.getByRole("button", { name: "Pause recording" }).waitFor();
  await add(100);
  await lists("@@INIT", "add", "add", "add");
  await pressInRow(3, "Jump");
  await agreeOn(111);

  await importFile('{ "name": "a package" }');
  await monitor.getByText("did not import the file").waitFor();
  await agreeOn(111);
});

test("the filter in the extension's options drops no row", async (t) => {
  const { page, pressInRow, agreeOn, add, lists } = await open(t);
  // The extension sets this by an inline script, which Manifest V3 does not run.
  await page.evaluate(() => (window.devToolsOptions = { filter: "DENYLIST_SPECIFIC", denylist: "put" }));
  await page.evaluate(() => window.app.box.actions.put(1));
  await add(1, 10);
  await lists("@@INIT", "put", "add", "add");
  await pressInRow(2, "Jump");
  await agreeOn(1, 11);
});

test("an action that crosses a jump on its way leaves both at the row that was chosen", async (t) => {
  const { page, pressInRow, agreeOn, lists } = await open(t, 1, 10);
  await pressInRow(1, "Jump");
  await agreeOn(1, 11);
  await page.evaluate(() => {
    window.beforeCommand = (command) => command?.actionId === 2 && window.app.counter.actions.add(100);
  });
  await pressInRow(2, "Jump");
  await lists("@@INIT", "add", "add", "add");
  await agreeOn(11, 111);
});

test("the monitor and a panel take the page from each other, and neither claims a past that is not on show", async (t) => {
  const { page, pressInRow, agreeOn } = await open(t, 1);
  await page.evaluate(() => {
    const { dispatcher, counter } = window.app;
    document.body.append(Object.assign(document.createElement("lumen-devtools"), { dispatcher }));
    counter.actions.add(10);
    counter.actions.add(100);
  });
  await pressInRow(1, "Jump");
  await agreeOn(1, 111);
  await page.getByRole("option").first().dblclick();
  await page.getByRole("button", { name: "Resume" }).click();
  await agreeOn(111);
  await page.getByRole("option").first().dblclick();
  await pressInRow(3, "Jump");
  await agreeOn(111);
  await page.getByText("Another tool has taken over").waitFor();
});

test("a hydrate is a row that says where it came from, and Jump reaches it", async (t) => {
  const { page, pressInRow, agreeOn, add, lists } = await open(t);
  await page.evaluate(() => window.app.dispatcher.hydrate({ counter: { count: 5 } }));
  await add(10);
  await lists("@@INIT", "@hydrate (server)", "add");
  await pressInRow(1, "Jump");
  await agreeOn(5, 15);
});
