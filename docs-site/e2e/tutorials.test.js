import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { eventually, partsOf, sees } from "../../playground/e2e/setup.js";
import { readTutorials } from "../build/tutorials.js";
import { openSite, pressCheck, useSolution } from "./site.js";

const { url, visit } = await openSite();

const choose = /export const choose.*/s;

/** An optimistic change with a rollback of its own, which has the state from `before` the call. */
const undoneByHand = (rollback) => `
  import { dispatcherOf } from "lumenflux";
  const save = effect(saveTea, { concurrency: "queue" });
  export function choose(tea: string) {
    const before = order.getSnapshot();
    order.actions.setTea(tea);
    save(tea).catch(() => ${rollback});
  }`;

/**
 * What each check says of the starter, and of answers that come close. A near miss is the solution with one
 * replacement in one file or, with no replacement, with that file left as it was. `others` are right answers that
 * differ from the solution, each by one replacement.
 */
const expected = {
  "first-store": {
    starter: /After decrease from 5, the count should be 4, but is 5/,
    misses: [
      ["counter.ts", /Never go below zero/, "Math.max(0, count - 1)", "count - 1"],
      ["counter.ts", /not assignable to type 'number'/, "Math.max(0, count - 1)", '"4"'],
    ],
  },
  payloads: {
    starter: /no action "remove"/,
    misses: [
      ["cart-list.ts", /the Remove button does not send it/],
      ["cart.ts", /Keep all the others/, "item !== name", "item === name"],
    ],
  },
  events: {
    starter: /no event "FreeDelivery"/,
    misses: [
      ["order.ts", /fired again/, "before < 20 && ", ""],
      ["order.ts", /exactly 20/, "total >= 20", "total > 20"],
      ["order.ts", /no notice shows/, "subscribeTo.FreeDelivery", "subscribeTo.Emptied"],
    ],
  },
  "store-controller": {
    starter: /does not follow the number of items/,
    misses: [["cart-badge.ts", /renders for a note too/, "state.items.length", "[state.items.length]"]],
  },
  "two-stores": {
    starter: /the total should be 7, but is 3/,
    misses: [
      [
        "shop.ts",
        /in a later cycle/,
        /item\]\);(.*)follows: .*?\n/s,
        "item]); this.sendAction(bill.actions.charge, item);$1",
      ],
      ["shop.ts", /also ran "bill", only because/, /follows: .*charge\(/s, "actions: { add("],
      ["shop.ts", /cannot take the payload/, "name: string; price: number", "name: string; price: string"],
    ],
  },
  rollback: {
    starter: /inside one transaction/,
    misses: [
      ["shop.ts", /is not refused/, "coins < 0", "coins < -9"],
      ["shop.ts", /the tin stays in the bag/, "[...tins, name]", "(tins.push(name), tins)"],
      ["shop.ts", /Throw only when there are too few/, "coins < 0", "coins <= 0"],
    ],
  },
  effects: {
    starter: /not an effect yet/,
    misses: [
      ["tea-search.ts", /The effect works. Now follow it/],
      ["search.ts", /names should be/, "onSuccess: results.actions.found,", ""],
    ],
  },
  "persistence-and-undo": {
    starter: /does not export "saved"/,
    misses: [
      ["list.ts", /not saved under the key "shopping"/, '"shopping"', '"other"'],
      ["shopping-list.ts", /does not take back the last item/],
      ["shopping-list.ts", /stays enabled/, "${!canUndo}", "${false}"],
    ],
  },
  "optimistic-changes": {
    starter: /Sencha does not show until the server answers/,
    misses: [
      [
        "order.ts",
        /shows Rooibos, then Sencha, then Rooibos/,
        "onError:",
        "onSuccess: (_, tea) => order.actions.setTea(tea), onError:",
      ],
      ["order.ts", /the server ends with Sencha/, "onError:", 'concurrency: "parallel", onError:'],
      ["order.ts", /the server ends with Sencha/, "onError:", 'concurrency: "latest", onError:'],
      [
        "order.ts",
        /Rooibos does not show at once while Sencha is being saved/,
        /saveTea\(tea\), \{\n.*\n/,
        '(order.actions.setTea(tea), saveTea(tea)), { concurrency: "queue",',
      ],
      ["order.ts", /Oolong is refused, but stays/, "saveTea(tea)", "saveTea(tea).catch(() => {})"],
      ["order.ts", /biscuit .* is gone/, choose, undoneByHand("void dispatcherOf(order).restore({ order: before })")],
      ["order.ts", /ends on Matcha, not Assam/, choose, undoneByHand("order.actions.setTea(before.tea)")],
      ["order.ts", /nothing says why/, /onError:.*/, ""],
      [
        "order.ts",
        /but shows Oolong, then Assam/,
        /notice\.actions\.show\(.*\)/,
        '{ order.actions.setTea("Assam"); $&; }',
      ],
    ],
    others: [
      ["order.ts", "(tea: string) => saveTea(tea)", "(_: string, { changeTo }) => saveTea(changeTo(order).after.tea)"],
      [
        "order.ts",
        choose,
        `export const choose = effect(saveTea, { concurrency: "queue", optimistic: order.actions.setTea, onError() {} });
        choose.subscribeTo.All(({ error }) => notice.actions.show(error instanceof Error ? error.message : ""));`,
      ],
    ],
  },
};

async function assertFails(page, advice) {
  const { passed, message } = await pressCheck(page);
  assert.equal(passed, false);
  assert.match(message, advice);
}

const ticked = (page) => page.locator("[data-done]").evaluateAll((all) => all.map(({ dataset }) => dataset.tutorial));

for (const { slug, starter, solution } of readTutorials()) {
  it(`${slug}: the starter and near misses fail with advice, and the solution passes`, async (test) => {
    const { page, faults } = await visit(test, `tutorials/${slug}/`);
    await assertFails(page, expected[slug].starter);

    function openWith(name, from, to) {
      const files = { ...solution, [name]: from ? solution[name].replace(from, to) : starter[name] };
      assert.notEqual(files[name], solution[name]);
      return page.locator("lumen-playground").evaluate((playground, files) => playground.open({ files }), files);
    }

    for (const [name, advice, from, to] of expected[slug].misses) {
      await openWith(name, from, to);
      await assertFails(page, advice);
    }
    assert.deepEqual(await ticked(page), []);

    await useSolution(page);
    assert.deepEqual(await pressCheck(page), { passed: true, message: "That works. This step is done." });
    assert.deepEqual(await ticked(page), [slug]);

    for (const other of expected[slug].others ?? []) {
      await openWith(...other);
      assert.deepEqual(await pressCheck(page), { passed: true, message: "That works. This step is done." });
    }
    assert.deepEqual(faults, []);
  });
}

it("rollback: the starter shows the warning that its lesson points to, uncovered on a phone", async (test) => {
  const { page, warnings } = await visit(test, "tutorials/rollback/", { viewport: { width: 390, height: 700 } });
  const { frame, warning, tab } = partsOf(page);
  await page.locator("lumen-playground").scrollIntoViewIfNeeded();
  await tab("Preview").click();
  await frame.getByRole("button", { name: "Buy" }).click();
  await sees(warning, /Store "bag" had state\.tins.* changed in place, in "add"/);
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
    await assertFails(page, expected["first-store"].starter);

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

  it("that cannot be read is kept, and the page works", async (test) => {
    const { page, faults } = await visit(test, "tutorials/", withSaved("{damaged"));
    await page.getByRole("button", { name: "Clear the ticks" }).click();
    await page.reload();
    assert.equal(await saved(page), "{damaged");
    assert.deepEqual(faults, []);
  });
});
