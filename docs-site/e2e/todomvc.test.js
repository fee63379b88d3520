import assert from "node:assert/strict";
import { join } from "node:path";
import { after, afterEach, beforeEach, test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import axe from "axe-core";
import { collectWarnings } from "../../playground/e2e/warnings.js";
import { findFirefox, launchChromium, launchFirefox } from "../../tools/browsers.js";
import { root } from "../../tools/paths.js";
import { serveFolder } from "../../tools/static-server.js";
import { base } from "../build/base-links.js";

const KEY = "todos-lumenflux";
const server = await serveFolder(join(root, "docs-site/dist"), { base });
const url = `${server.url}examples/todomvc/`;
const browser = await launchChromium();
after(() => Promise.all([browser.close(), server.close()]));

let context, page, problems;
beforeEach(async () => {
  problems = [];
  context = await browser.newContext();
  await collectWarnings(context, problems);
  context.on("weberror", (event) => problems.push(event.error().message));
  context.on("console", (message) => {
    // The tests of storage problems cause these, and check the notice.
    if (message.type() === "error" && !message.text().includes(`"${KEY}"`)) problems.push(message.text());
  });
  context.on("request", (request) => request.url().startsWith(server.url) || problems.push(request.url()));
  page = await open();
});
afterEach(async () => {
  await context.close();
  assert.deepEqual(problems, []);
});

async function open() {
  const tab = await context.newPage();
  await tab.goto(url);
  await tab.waitForSelector(".new-todo");
  return tab;
}

async function eventually(read, expected) {
  const deadline = Date.now() + 20_000;
  while (!isDeepStrictEqual(await read(), expected) && Date.now() < deadline) {
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  assert.deepEqual(await read(), expected);
}

/** Waits for these rows. A completed one is written with "✓ " before its title. */
const shows = (expected, tab = page) =>
  eventually(
    () =>
      tab.$$eval(".todo-list li", (rows) =>
        rows.map((row) => (row.matches(".completed") ? "✓ " : "") + row.querySelector("label").textContent),
      ),
    expected,
  );
const hasFocus = (selector, tab = page) => tab.waitForSelector(`${selector}:focus`);
const button = (name, tab = page) => tab.getByRole("button", { name, exact: true });
const check = (name, tab = page) => tab.getByRole("checkbox", { name, exact: true }).click();
const edit = (title, tab = page) => tab.locator(".todo-list label", { hasText: title }).dblclick();
const stored = (key) => page.evaluate((key) => localStorage.getItem(key), key);

async function add(titles, tab = page) {
  for (const title of titles) {
    await tab.fill(".new-todo", title);
    await tab.press(".new-todo", "Enter");
  }
}

test("starts with the input focused, and no list or footer", async () => {
  await hasFocus(".new-todo");
  assert.equal(await page.locator(".main, .footer").count(), 0);
});

test("appends trimmed titles as plain text, ignores blank ones and clears the input", async () => {
  await add(["  tea ", "   ", "<b>milk</b>"]);
  await shows(["tea", "<b>milk</b>"]);
  assert.equal(await page.inputValue(".new-todo"), "");
});

test("counts, marks all, and clears the completed", async () => {
  const footer = async () => [
    await page.innerText(".todo-count"),
    await page.isChecked(".toggle-all"),
    await page.isVisible(".clear-completed"),
  ];
  await add(["tea", "milk"]);
  await eventually(footer, ["2 items left", false, false]);
  assert.equal(await page.innerText(".todo-count strong"), "2");
  await check("tea");
  await eventually(footer, ["1 item left", false, true]);
  await check("milk");
  await eventually(footer, ["0 items left", true, true]);
  await page.click(".toggle-all");
  await shows(["tea", "milk"]);
  await page.click(".toggle-all");
  await shows(["✓ tea", "✓ milk"]);
  await page.click(".clear-completed");
  await add(["sugar"]);
  await eventually(footer, ["1 item left", false, false]);
});

test("shows the remove button on hover", async () => {
  await add(["tea", "milk"]);
  const opacity = () => button("Delete tea").evaluate((element) => getComputedStyle(element).opacity);
  assert.equal(await opacity(), "0");
  await page.hover(".todo-list li");
  assert.equal(await opacity(), "1");
  await button("Delete tea").click();
  await shows(["milk"]);
});

test("an edit is saved on Enter and blur, dropped on Escape, and deletes if blank", async () => {
  await add(["tea"]);
  for (const [text, finish, expected] of [
    [" green tea ", () => page.keyboard.press("Enter"), ["green tea"]],
    ["black tea", () => page.click("h1"), ["black tea"]],
    ["coffee", () => page.keyboard.press("Escape"), ["black tea"]],
    ["  ", () => page.keyboard.press("Enter"), []],
  ]) {
    await edit("tea");
    await hasFocus(".editing .edit");
    assert.equal(await page.inputValue(".edit"), await page.textContent(".editing label"));
    assert.equal(await page.isVisible(".toggle"), false);
    await page.fill(".edit", text);
    await finish();
    await page.waitForSelector(".editing", { state: "detached" });
    await shows(expected);
  }
});

test("can be edited by keyboard alone, without losing the focus", async () => {
  await add(["tea"]);
  for (const key of ["Tab", "Tab", "Tab", "Enter", "s", "Enter"]) await page.keyboard.press(key);
  await shows(["teas"]);
  await hasFocus(".rename");
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await shows([]);
  await hasFocus(".new-todo");
});

test("routes filter the list, follow Back and survive a reload", async () => {
  await add(["tea", "milk", "sugar"]);
  await check("tea");
  await page.click('a[href="#/active"]');
  await shows(["milk", "sugar"]);
  await check("milk");
  await shows(["sugar"]);
  await page.click('a[href="#/completed"]');
  await page.reload();
  await shows(["✓ tea", "✓ milk"]);
  assert.deepEqual(await page.locator(".selected").allInnerTexts(), ["Completed"]);
  await page.goBack();
  await shows(["sugar"]);
  await page.goto(`${url}#/unknown`);
  await shows(["✓ tea", "✓ milk", "sugar"]);
});

test("a reload keeps the todos, but neither editing mode nor a step to undo", async () => {
  await add(["tea"]);
  await edit("tea");
  await page.reload();
  await shows(["tea"]);
  assert.deepEqual([await page.locator(".editing").count(), await button("Undo").isDisabled()], [0, true]);
});

test("undoes and redoes by button and by key, with no step for an edit that changes nothing", async () => {
  await add(["tea", "milk"]);
  await page.click(".toggle-all");
  await edit("tea");
  await page.keyboard.press("Enter");
  await button("Undo").click();
  await shows(["tea", "milk"]);
  await page.keyboard.press("Control+z");
  await shows(["tea"]);
  await page.keyboard.press("Control+Shift+z");
  await button("Redo").click();
  await shows(["✓ tea", "✓ milk"]);
  await page.locator(".new-todo").pressSequentially("s");
  await page.keyboard.press("Control+z");
  assert.equal(await page.inputValue(".new-todo"), "");
  await shows(["✓ tea", "✓ milk"]);
});

test("two tabs share the todos but not the filter, and neither undoes the other", async () => {
  const other = await open();
  await add(["tea", "milk"]);
  await shows(["tea", "milk"], other);
  await other.click('a[href="#/active"]');
  await check("tea", other);
  await shows(["milk"], other);
  await shows(["✓ tea", "milk"]);
  await button("Undo").click();
  await shows(["✓ tea"]);
  await shows([], other);
  // The step that added the tea has ended, as the other tab has changed that todo.
  assert.equal(await button("Undo").isDisabled(), true);
  await button("Undo", other).click();
  await shows(["tea"]);
});

test("another tab's change leaves an edit in progress alone", async () => {
  const other = await open();
  await add(["tea"]);
  await shows(["tea"], other);
  await edit("tea");
  await page.fill(".edit", "green tea");
  await add(["milk"], other);
  await shows(["tea", "milk"]);
  await page.press(".edit", "Enter");
  await shows(["green tea", "milk"], other);
});

test("an unreadable list is kept until the user has it backed up", async () => {
  await page.evaluate((key) => localStorage.setItem(key, "{damaged"), KEY);
  await page.reload();
  await add(["tea"]);
  await page.reload();
  await add(["milk"]);
  assert.equal(await stored(KEY), "{damaged");
  const other = await open();
  await other.waitForSelector(".notice");
  await page.getByRole("alert").getByRole("button").click();
  for (const tab of [page, other]) await tab.waitForSelector(".notice", { state: "detached" });
  await shows(["milk"], other);
  await page.reload();
  await shows(["milk"]);
  assert.equal(await stored(`${KEY}-backup`), "{damaged");
});

test("works, and says that it does not save, where storage is blocked", async () => {
  await context.addInitScript(() =>
    Object.defineProperty(globalThis, "localStorage", {
      get() {
        throw new DOMException("Blocked", "SecurityError");
      },
    }),
  );
  await page.reload();
  await add(["tea"]);
  await shows(["tea"]);
  assert.match(await page.innerText(".notice"), /not being saved.*blocked/);
});

test("the devtools log the actions, and time travel is not saved", async () => {
  await add(["tea", "milk"]);
  const panel = page.locator("lumen-devtools");
  await panel.getByRole("button").click();
  await panel.getByRole("option").filter({ hasText: "tea" }).first().click();
  await panel
    .getByRole("button", { name: /jump|travel/i })
    .first()
    .click();
  await shows(["tea"]);
  await page.reload();
  await shows(["tea", "milk"]);
});

test("links back to the manual", async () => {
  assert.equal(await page.locator("nav a").evaluate((link) => link.href), server.url);
});

for (const [colorScheme, width] of [
  ["light", 1200],
  ["dark", 320],
]) {
  test(`has no accessibility violation and no sideways scroll: ${colorScheme}, ${width} px`, async () => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await add(["tea", "milk", "x".repeat(200)]);
    await check("tea");
    await page.evaluate((key) => localStorage.setItem(key, "{"), KEY);
    await check("milk");
    await page.click("summary");
    await edit("milk");
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => globalThis.axe.run());
    assert.deepEqual(
      violations.map(({ id, nodes }) => [id, nodes[0].html]),
      [],
    );
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  });
}

test("adds, edits and syncs in Firefox", { skip: !findFirefox() && "Firefox is not installed" }, async (t) => {
  const firefox = await launchFirefox();
  t.after(() => firefox.close());
  const tabs = [await firefox.newPage(), await firefox.newPage()];
  for (const tab of tabs) await tab.goto(url);
  const [, front] = tabs;
  await front.type(".new-todo", "tea\n");
  await front.locator(".todo-list label").click({ count: 2 });
  await hasFocus(".edit", front);
  await front.keyboard.type("s\n");
  for (const tab of tabs) await shows(["teas"], tab);
});
