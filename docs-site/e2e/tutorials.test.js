import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { eventually, partsOf, sees } from "../../playground/e2e/setup.js";
import { readTutorials } from "../build/tutorials.js";
import { openSite, pressCheck, useSolution } from "./site.js";
import { answers } from "./tutorial-answers.js";

const { url, visit } = await openSite();

async function assertFails(page, advice) {
  const { passed, message } = await pressCheck(page);
  assert.equal(passed, false);
  assert.match(message, advice);
}

const ticked = (page) => page.locator("[data-done]").evaluateAll((all) => all.map(({ dataset }) => dataset.tutorial));

const verdictOf = (page) =>
  page.locator("#verdict").evaluate(({ dataset, textContent }) => [dataset.state, textContent]);

async function typeAtEnd(page, text) {
  await page.locator(".view-line").first().click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText(text);
}

it("a verdict is about the code on screen, and an edit ends it", async (test) => {
  const { page, faults } = await visit(test, "tutorials/events/");
  const colourOfMark = () =>
    page.locator("[aria-current=step] .mark").evaluate((mark) => getComputedStyle(mark).backgroundColor);
  const plain = await colourOfMark();
  await assertFails(page, answers.events.starter);
  await typeAtEnd(page, "order.actions.add();");
  assert.equal((await verdictOf(page))[0], "outdated");
  await assertFails(page, /order.ts, line 23: add needs a payload of type number/);
  assert.deepEqual(await ticked(page), []);

  await useSolution(page);
  assert.deepEqual(await pressCheck(page), { passed: true, message: "That works. This step is done." });
  assert.deepEqual(await ticked(page), ["events"]);
  assert.notEqual(await colourOfMark(), plain);

  await typeAtEnd(page, "// A note");
  assert.deepEqual(await verdictOf(page), ["", ""]);
  assert.equal(await colourOfMark(), plain);

  // The files are replaced as soon as the check of the right ones has begun to run.
  await page.locator("lumen-playground").evaluate((playground) => {
    new MutationObserver((_, observer) => {
      if (!playground.querySelector(".lp-checking")) return;
      observer.disconnect();
      playground.reset();
    }).observe(playground, { childList: true });
  });
  await assertFails(page, answers.events.starter);
  assert.deepEqual(faults, []);
});

/** Whether all of an element is in the window, and clipped by nothing that scrolls. */
const isInSight = (locator) =>
  locator.evaluate(
    (element) =>
      new Promise((resolve) => {
        new IntersectionObserver(([{ intersectionRatio }]) => resolve(intersectionRatio > 0.99)).observe(element);
      }),
  );

it("a tutorial shows its whole task beside the code, the preview and the log", async (test) => {
  const { page } = await visit(test, "tutorials/effects/");
  const { code, preview, log, running } = partsOf(page);
  async function assertInSight(...parts) {
    for (const [width, height] of [
      [1280, 720],
      [1440, 900],
    ]) {
      await page.setViewportSize({ width, height });
      for (const part of parts) assert.ok(await isInSight(part), `${page.url()} at ${width}: ${part}`);
    }
  }
  await running();
  await assertInSight(code, preview, log);

  // Only the texts differ from one to the next, and they need no editor.
  await page.route("**/*.js", (route) => route.abort());
  for (const { slug } of readTutorials()) {
    await page.goto(`${url}tutorials/${slug}/`);
    await assertInSight(page.locator("#your-task"), page.locator("#task summary"), page.locator("#check"));
  }
});

it("at 200% zoom and on a phone, the editor has most of the window, also beside a verdict", async (test) => {
  const { page } = await visit(test, "playground/", { viewport: { width: 640, height: 360 } });
  const { code } = partsOf(page);
  async function assertRoomy(share) {
    await eventually(() => isInSight(code), true);
    const { height } = await code.locator(".monaco-editor").first().boundingBox();
    assert.ok(height > share * page.viewportSize().height, `The editor is ${height} px tall`);
  }
  await assertRoomy(0.55);

  await page.goto(`${url}tutorials/effects/`);
  await assertFails(page, answers.effects.starter);
  for (const [width, height] of [
    [640, 360],
    [390, 844],
  ]) {
    await page.setViewportSize({ width, height });
    await page.getByRole("link", { name: "Task", exact: true }).click();
    assert.ok(await isInSight(page.getByRole("heading", { name: "Your task" })));
    await page.getByRole("link", { name: "Editor", exact: true }).click();
    await assertRoomy(0.5);
    const [pane, bar] = await Promise.all([code.boundingBox(), page.locator(".controls").boundingBox()]);
    assert.ok(pane.y + pane.height <= bar.y + 1, JSON.stringify({ pane, bar }));
  }
});

it("rollback: the starter shows the warning that its lesson points to, uncovered on a phone", async (test) => {
  const { page, warnings } = await visit(test, "tutorials/rollback/", { viewport: { width: 390, height: 700 } });
  const { frame, warning, tab } = partsOf(page);
  await page.locator("lumen-playground").scrollIntoViewIfNeeded();
  await tab("Preview").click();
  await frame.getByRole("button", { name: "Buy" }).click();
  await sees(warning, /Store "bag" had state\.tins.* changed in place, in "bag-add"/);
  await page.evaluate(() => scrollBy(0, -150));
  const [strip, bar] = await Promise.all([warning.boundingBox(), page.locator(".controls").boundingBox()]);
  assert.ok(strip.y + strip.height <= bar.y + 4, JSON.stringify({ strip, bar }));
  await eventually(() => warnings.length, 1);
  warnings.pop();
});

describe("progress", () => {
  const key = "lumenflux-tutorials";
  const saved = (page) => page.evaluate((key) => localStorage.getItem(key), key);
  const withSaved = (value) => ({
    storageState: { origins: [{ origin: new URL(url).origin, localStorage: [{ name: key, value }] }] },
  });

  it("and a typed answer are remembered, until they are cleared", async (test) => {
    const { page } = await visit(test, "tutorials/first-store/");
    await page.locator(".view-line", { hasText: "Your code goes here" }).click();
    await page.keyboard.press("End");
    await page.keyboard.insertText("\nthis.nextState({ count: Math.max(this.getState().count - 1, 0) });");
    assert.equal((await pressCheck(page)).passed, true);

    await page.reload();
    await page.locator(".view-line", { hasText: "Math.max" }).waitFor();
    await page.getByRole("button", { name: "Reset", exact: true }).click();
    await assertFails(page, answers["first-store"].starter);

    await page.goto(`${url}tutorials/`);
    assert.deepEqual(await ticked(page), ["first-store"]);
    await page.getByRole("button", { name: "Clear the ticks" }).click();
    await page.reload();
    assert.deepEqual(await ticked(page), []);
  });

  it("in format 1 still opens", async (test) => {
    const fixture = readFileSync(new URL("fixtures/progress-1.json", import.meta.url), "utf8");
    const { page } = await visit(test, "tutorials/", withSaved(fixture));
    assert.deepEqual(await ticked(page), ["first-store", "events"]);
  });

  it("and a draft of the former tutorial 9 still open, with the way to the new task", async (test) => {
    const drafts = JSON.parse(readFileSync(new URL("fixtures/tutorial-drafts-1.json", import.meta.url), "utf8"));
    const draft = drafts["optimistic-changes"];
    const shelf = "lumenflux-playground:tutorial-optimistic-changes:";
    const localStorage = [
      { name: key, value: '{"lumenflux":1,"version":1,"removed":[],"state":[{"done":1},[2],"optimistic-changes"]}' },
      { name: `${shelf}current`, value: "draft:old" },
      { name: `${shelf}draft:old`, value: JSON.stringify(draft) },
    ];
    const storageState = { origins: [{ origin: new URL(url).origin, localStorage }] };
    const { page, faults } = await visit(test, "tutorials/optimistic-changes/", { storageState });
    const { frame, button, choose } = partsOf(page);
    const files = () => page.locator("lumen-playground").evaluate(({ files }) => files);
    const advice = /needs outbox.ts.*earlier version.*Press Reset/;

    await frame.getByRole("button", { name: "Rooibos" }).click();
    await frame.getByText("Your tea: Rooibos").waitFor();
    assert.deepEqual(await files(), draft.files);
    assert.deepEqual(await ticked(page), ["optimistic-changes"]);
    assert.match((await verdictOf(page))[1], advice);
    await button("Check").click();
    assert.match((await verdictOf(page))[1], advice);

    await button("Reset").click();
    assert.deepEqual(await verdictOf(page), ["", ""]);
    await assertFails(page, answers["optimistic-changes"].starter);
    await page.reload();
    await choose("Drafts", /^Your changes/);
    assert.deepEqual(await files(), draft.files);
    assert.deepEqual(faults, []);
  });

  it("that cannot be read is kept, and the page works", async (test) => {
    const { page, faults } = await visit(test, "tutorials/", withSaved("{damaged"));
    await page.getByRole("button", { name: "Clear the ticks" }).click();
    await page.reload();
    assert.equal(await saved(page), "{damaged");
    assert.deepEqual(faults, []);
  });
});
