import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { decodeProject, encodeProject } from "@lumenflux/playground/share";
import { eventually } from "../../playground/e2e/setup.js";
import { codeOf } from "../../playground/e2e/warnings.js";
import { dist, openSite, pagePaths } from "./site.js";

const { url, visit } = await openSite();

const linksOn = (path) =>
  [...readFileSync(join(dist, path, "index.html"), "utf8").matchAll(/href="\/playground\/#([^"]+)"/g)].map(
    ([, hash]) => hash,
  );

/** A sample that is there to show a warning says so in a comment: `warns: <code>`. */
const announcedIn = (hash) =>
  [
    ...Object.values(decodeProject(`#${hash}`).files)
      .join()
      .matchAll(/\/\/.* warns: ([a-z-]+)/g),
  ].map(([, code]) => code);

/** Whether the present project compiles and runs, and what it writes to the console. */
async function outcome(page) {
  await page.locator(".lp-stage[data-status=running]").waitFor();
  const check = (playground) => playground.check("export default () => {};");
  const { message } = await page.locator("lumen-playground").evaluate(check);
  const log = page.getByRole("log", { name: "Console" });
  return {
    errors: [message, ...(await log.locator(".lp-error").allTextContents())].filter(Boolean),
    lines: await log.locator(".lp-entry > span").allTextContents(),
  };
}

it("a sample opens in the playground with one click, and prints what its comment says", async (test) => {
  const { page } = await visit(test, "concepts/cycle/");
  await page.getByRole("link", { name: "Open in the playground" }).click();
  assert.deepEqual(await outcome(page), { errors: [], lines: ["2 sold, 3 left"] });
});

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 375, height: 700 },
]) {
  it(`a sample that only logs and warns has all its output in sight, ${viewport.width} pixels wide`, async (test) => {
    const { page, warnings } = await visit(test, "concepts/immutability/", { viewport });
    await page.getByRole("button", { name: "Run it here" }).first().click();
    const log = page.getByRole("log", { name: "Console" });
    await log.getByText("After the rollback: cake").waitFor();
    await eventually(() => warnings.length, 1);
    assert.deepEqual(warnings.splice(0).map(codeOf), ["changed-in-place"]);
    assert.equal(await log.evaluate(({ scrollHeight, clientHeight }) => scrollHeight - clientHeight), 0);
  });
}

it("the forms guide's whole form runs in the playground, with a file, a rejection and a correction", async (test) => {
  const { page, faults, warnings } = await visit(test, `playground/#${linksOn("guides/forms/").at(-1)}`);
  const frame = page.frameLocator(".lp-stage iframe");
  const press = (name) => frame.getByRole("button", { name }).click();
  await frame.getByLabel("Title").fill("Teapot");
  await press("Add a line");
  await frame.getByLabel("Expense").fill("Silver");
  await frame.getByLabel("Euros").fill("900");
  await frame
    .getByLabel("Receipts")
    .setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("900") });
  await press("Submit");
  await press("Correct");
  await frame.getByLabel("Euros").fill("90");
  await press("Submit");
  await press("Edit");
  assert.equal(await frame.getByLabel("Receipts").evaluate(({ files }) => files[0].text()), "900");
  await page.getByText("No problems").waitFor();
  assert.deepEqual([await outcome(page), faults, warnings], [{ errors: [], lines: [] }, [], []]);
});

it("a sample that throws would be noticed", async (test) => {
  const { page } = await visit(
    test,
    `playground/#${encodeProject({ files: { "main.ts": 'throw new Error("Oops");' } })}`,
  );
  assert.match((await outcome(page)).errors.join(), /Oops/);
});

it("every sample that links to the playground runs there, with no warning but the one it announces", async (test) => {
  const { page, faults, warnings } = await visit(test, "");
  for (const path of pagePaths) {
    for (const [index, hash] of linksOn(path).entries()) {
      await test.test(`/${path} sample ${index + 1}`, async () => {
        await page.goto("about:blank");
        warnings.length = 0;
        await page.goto(`${url}playground/#${hash}`);
        const { errors } = await outcome(page);
        const announced = announcedIn(hash);
        assert.deepEqual(
          errors.map((error) => codeOf(error) ?? error),
          announced,
        );
        await eventually(() => warnings.length >= announced.length, true);
        assert.deepEqual(warnings.splice(0).map(codeOf), announced);
      });
    }
  }
  assert.deepEqual(faults, []);
});
