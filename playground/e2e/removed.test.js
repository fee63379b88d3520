// Where an entry of "Recently removed" goes when it is restored.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fixture } from "../test-node/setup.js";
import { linkTo, sees, textOf, useSite } from "./setup.js";

const open = useSite();

const mine = { "a.ts": "// a", "element.ts": "// my element" };
const filesOf = (page) => page.locator("lumen-playground").evaluate(({ files }) => files);

async function restore({ button }, name) {
  await button("Recently removed").click();
  await button(`Restore ${name}`).click();
}

/** Removes element.ts, and opens an example that has a file of that name. */
async function removeAndLeave() {
  const playground = await open(linkTo(mine));
  await playground.tab("element.ts").click();
  await playground.button("Remove element.ts").click();
  await playground.choose("Examples", /^Checkout/);
  return playground;
}

test("a removed file returns to its own project, and the open one is left alone", async () => {
  const playground = await removeAndLeave();
  const { page, write, choose } = playground;
  await write("// my checkout");
  const checkout = await filesOf(page);
  await page.reload();
  await restore(playground, "element.ts");
  assert.deepEqual(await filesOf(page), mine);
  await sees(page.getByRole("status"), 'Opened "Shared project"');
  await choose("Drafts", /^Checkout/);
  assert.deepEqual(await filesOf(page), checkout);
});

test("an earlier text returns to its own project", async () => {
  const long = `// ${"one two three four five six ".repeat(2)}`;
  const playground = await open(linkTo({ "store.ts": "" }));
  await playground.write(long);
  await playground.write("// gone");
  await playground.choose("Examples", /^Counter/);
  await restore(playground, "Earlier text of store.ts");
  assert.deepEqual(await filesOf(playground.page), { "store.ts": long });
});

test("a removed file brings its deleted draft back with it", async () => {
  const playground = await removeAndLeave();
  await playground.choose("Drafts", /^Delete the draft/);
  await playground.page.reload();
  await restore(playground, "element.ts");
  assert.deepEqual(await filesOf(playground.page), mine);
});

test("an entry of format 1, which names no draft, opens as a draft of its own", async () => {
  const playground = await open(linkTo({ "a.ts": "" }));
  const { page, write, choose } = playground;
  await write("// mine");
  const plant = (text) => localStorage.setItem("lumenflux-playground:default:removed:0", text);
  await page.evaluate(plant, fixture("removed-v1.json"));
  await page.reload();
  await restore(playground, "a.ts");
  assert.deepEqual(await filesOf(page), { "a.ts": "export {};" });
  await choose("Drafts", /^Shared project/);
  assert.equal(await textOf(page, "a.ts"), "// mine");
});
