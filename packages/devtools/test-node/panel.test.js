// What needs a real keyboard, pointer, download or frame.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { launchChromium } from "../../../tools/browsers.js";
import { temporaryFolder } from "../../../tools/test-node/support/run.js";
import { LAYOUTS, addAxe, bundle, focused, openPage, press } from "./page.js";

const SETUP =
  'import { addCheckout, addOrder, addSaving, changeFromEverywhere, createApp } from "./packages/devtools/test/setup.js";';

const app = await bundle(`${SETUP}
  const app = createApp();
  document.querySelector("lumen-devtools").dispatcher = app.dispatcher;
  const cart = addCheckout(app.registerStore);
  app.counter.actions.add(1);
  app.box.actions.put({ user: { name: "Ada", tags: ["a"] } });
  cart.actions.checkout("bad");
  app.counter.actions.add(10);
  cart.actions.checkout("visa");
  window.app = app;
`);

const transactions = await bundle(`${SETUP}
  import { transaction } from "lumenflux";
  const app = createApp();
  document.querySelector("lumen-devtools").dispatcher = app.dispatcher;
  const order = addOrder(app);
  order(4);
  order(40);
  transaction(() => Array.from({ length: 150 }, (_, index) => app.box.actions.put({ index })));
`);

const origins = await bundle(`${SETUP}
  const app = createApp();
  document.querySelector("lumen-devtools").dispatcher = app.dispatcher;
  await changeFromEverywhere(app);
`);

const takeBack = await bundle(`${SETUP}
  const app = createApp();
  document.querySelector("lumen-devtools").dispatcher = app.dispatcher;
  app.box.actions.put(["a", "b", "c"]);
  await addSaving(app)(() => app.box.actions.put(["c", "a", "b"]))();
`);

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

const open = (t, body, script = app) => openPage(t, browser, body, script);

const shownCount = (page) => page.evaluate(() => window.app.counter.getSnapshot().count);

for (const [layout, attributes] of Object.entries(LAYOUTS)) {
  test(`axe finds nothing in the ${layout} panel, light or dark, in any state`, async (t) => {
    const page = await open(t, `<lumen-devtools ${attributes}></lumen-devtools>`);
    const audit = await addAxe(page);
    await page.locator("#cycle-5").waitFor();
    await audit();
    await page.getByRole("slider").fill("3");
    await page.getByRole("treeitem", { name: /^error/ }).click();
    await page.evaluate(() => window.app.counter.actions.hold(new Promise(() => {})));
    await page
      .locator("[type=file]")
      .setInputFiles({ name: "a.json", mimeType: "text/plain", buffer: Buffer.from("") });
    await page.getByText("is holding the queue").waitFor({ state: "attached" });
    await audit();
    await page.getByRole("searchbox").fill("nothing");
    await audit();
    if (layout !== "floating") return;
    await page.getByRole("button", { name: "Close the devtools" }).click();
    await page.getByRole("button", { name: /in the past hold is holding the queue/ }).waitFor();
    await audit();
  });

  test(`axe finds nothing in a committed, rolled-back or long transaction in the ${layout} panel`, async (t) => {
    const page = await open(t, `<lumen-devtools ${attributes}></lumen-devtools>`, transactions);
    const audit = await addAxe(page);
    for (const id of [3, 2, 1]) {
      await page.locator(`#cycle-${id}`).click();
      await page.getByRole("list", { name: "Steps" }).waitFor();
      await audit();
    }
  });
}

test("axe finds nothing in the rows and details of changes that no action made", async (t) => {
  const page = await open(t, "<lumen-devtools></lumen-devtools>", origins);
  const audit = await addAxe(page);
  await page.getByRole("option", { name: /another tab/ }).dblclick();
  await page.getByText("From another tab").waitFor();
  await audit();
});

test("the keyboard leads from a take-back to its change and back, and axe finds nothing in either", async (t) => {
  const page = await open(t, "<lumen-devtools></lumen-devtools>", takeBack);
  const audit = await addAxe(page);
  for (const [link, row] of [
    ["Show #2 @optimistic", /taken back by #3/],
    ["Show #3 @takeBack", /takes back #2/],
  ]) {
    await page.getByRole("button", { name: link }).press("Enter");
    await page.getByRole("option", { name: row, selected: true }).waitFor();
    assert.equal(await focused(page), "Cycles");
    await audit();
  }
});

test("the keyboard alone unfolds a step's payload and shows more steps", async (t) => {
  const page = await open(t, "<lumen-devtools></lumen-devtools>", transactions);
  await page.locator("#cycle-3").waitFor();
  await page.getByRole("button", { name: "Jump here" }).focus();
  await press(page, "Tab", "Tab", "ArrowRight", "ArrowDown");
  assert.equal(await focused(page), "index: 1");
  await press(page, ...Array(10).fill("Tab"), "Enter");
  assert.equal(await focused(page), "Show more steps (50 left)");
});

test("the keyboard alone opens, selects, travels, unfolds, resumes and closes", async (t) => {
  const page = await open(t, "<lumen-devtools floating></lumen-devtools>");
  await page.getByRole("button", { name: "5 cycles" }).waitFor();
  await press(page, "Tab", "Enter");
  assert.equal(await focused(page), "Cycles");
  await press(page, "Home", "ArrowDown", "Enter");
  assert.equal(await shownCount(page), 1);

  await press(page, "Tab", "Tab", "Tab", "ArrowRight", "ArrowRight", "Enter", "ArrowDown");
  assert.equal(await focused(page), 'name: "Ada"');
  await press(page, "ArrowLeft", "ArrowLeft", "End");
  assert.match(await focused(page), /^user:/);

  await page.getByRole("slider").focus();
  await press(page, "Home");
  assert.equal(await shownCount(page), 0);
  await page.getByRole("button", { name: "Resume" }).focus();
  await press(page, "Enter");
  assert.equal(await shownCount(page), 11);
  assert.equal(await focused(page), "Cycles");

  await press(page, "Home", "Enter", "Escape");
  assert.equal(await shownCount(page), 11);
  await press(page, "Escape");
  assert.match(await focused(page), /^Devtools/);
});

test("a floating panel is resized by its corner, and fits a phone", async (t) => {
  const page = await open(t, "<lumen-devtools floating open></lumen-devtools>");
  const box = () => page.locator(".panel").boundingBox();
  const { x, y, width, height } = await box();
  await page.mouse.move(x + 8, y + 8);
  await page.mouse.down();
  await page.mouse.move(x + 108, y - 42);
  await page.mouse.up();
  await press(page, "ArrowUp");
  assert.deepEqual(await box(), { x: x + 100, y: y - 82, width: width - 100, height: height + 82 });
  await page.setViewportSize({ width: 320, height: 400 });
  const fitted = await box();
  assert.ok(fitted.x > 0 && fitted.y > 0, JSON.stringify(fitted));
});

test("a downloaded trace opens through the file picker", async (t) => {
  const page = await open(t, "<lumen-devtools></lumen-devtools>");
  await page.locator("#cycle-5").waitFor();
  const choose = async (name, event) =>
    (await Promise.all([page.waitForEvent(event), page.getByRole("button", { name }).click()]))[0];
  const download = await choose("Export the trace", "download");
  assert.match(download.suggestedFilename(), /^lumenflux-trace-.*\.json$/);
  const file = join(temporaryFolder(), "trace.json");
  await download.saveAs(file);
  await (await choose("Import a trace", "filechooser")).setFiles(file);
  await page.getByText("5 imported cycles").waitFor();
});

test("it follows and rewinds a dispatcher in a sandboxed frame", async (t) => {
  const inner = await bundle(`${SETUP}
    import { serveDevtools } from "lumenflux/devtools";
    const { dispatcher, counter } = createApp();
    const { port1, port2 } = new MessageChannel();
    serveDevtools(dispatcher, port1);
    parent.postMessage("devtools", "*", [port2]);
    counter.subscribeTo.All(({ count }) => (document.body.textContent = "count " + count));
    counter.actions.add(1);
    counter.actions.add(10);
  `);
  const outer = await bundle(`
    import "lumenflux/devtools";
    onmessage = ({ ports }) => (document.querySelector("lumen-devtools").port = ports[0]);
    document.querySelector("iframe").srcdoc = ${JSON.stringify(`<body><script type="module">${inner}</script>`)};
  `);
  const page = await open(t, '<iframe sandbox="allow-scripts"></iframe><lumen-devtools></lumen-devtools>', outer);
  const shows = (count) => page.frameLocator("iframe").getByText(`count ${count}`, { exact: true }).waitFor();
  await shows(11);
  await page.getByRole("option").first().dblclick();
  await shows(1);
  await page.getByRole("button", { name: "Resume" }).click();
  await shows(11);
});
