// Runs the whole form of the forms guide in Chromium, in the development build.
import assert from "node:assert/strict";
import { after, it } from "node:test";
import { launchChromium } from "../../../tools/browsers.js";
import { sampleOf } from "./guides.js";
import { bundle, createProject, openScript } from "./setup.js";

const names = ["report.ts", "draft.ts", "status.ts", "submit.ts", "report-form.ts"];
const files = Object.fromEntries(await Promise.all(names.map(async (name) => [name, await sampleOf("forms", name)])));

const main = `
  import { indexedDBRecords } from "lumenflux/persist";
  import "./report-form.js";
  import { submitted } from "./submit.js";
  window.submitted = submitted;
  window.savedDraft = () => indexedDBRecords().getItem("draft");`;

const browser = await launchChromium();
after(() => browser.close());

const receipt = { name: "tea.txt", mimeType: "text/plain", buffer: Buffer.from("4.50") };

async function open(test) {
  const resolveDir = await createProject(test, ["lit", "valibot"], files);
  const { code } = await bundle(main, { resolveDir, conditions: ["development"] });
  const { page, problems } = await openScript(test, browser, code, "<report-form></report-form>");
  test.after(() => {
    const unexpected = problems.filter((problem) => !problem.startsWith("Lit is in dev mode"));
    assert.deepEqual(unexpected, []);
  });
  const button = (name) => page.getByRole("button", { name });
  return {
    page,
    button,
    title: page.getByLabel("Title"),
    errors: async () => (await page.getByRole("status").allTextContents()).filter(Boolean),
    async addLine(text, euros) {
      await button("Add a line").click();
      await page.getByLabel("Expense").last().pressSequentially(text);
      await page.getByLabel("Euros").last().pressSequentially(euros);
    },
    /** Reloads once the saved draft has this text. */
    async reloadWith(text) {
      while (!(await page.evaluate("savedDraft()"))?.includes(text));
      await page.reload();
    },
  };
}

it("the form shows what is missing, line by line, and discards its changes", async (test) => {
  const { page, button, title, errors, addLine } = await open(test);
  assert.deepEqual([await errors(), await button("Discard").isDisabled()], [[], true]);
  await addLine("Tea", "");
  await addLine("", "2.50");
  assert.deepEqual(await errors(), ["Enter a title", "Enter an amount", "Describe the expense"]);
  await button("Remove").first().click();
  await title.fill("Trip");
  assert.deepEqual([await errors(), await page.getByLabel("Euros").inputValue()], [["Describe the expense"], "2.50"]);
  assert.equal(await button("Submit").isDisabled(), true);
  await button("Discard").click();
  assert.deepEqual([await errors(), await title.inputValue(), await page.getByLabel("Euros").count()], [[], "", 0]);
});

it("a draft and its file survive a reload, and are submitted", async (test) => {
  const { page, button, title, addLine, reloadWith } = await open(test);
  await page.getByLabel("Receipts").setInputFiles(receipt);
  await addLine("Tea", "4.5");
  await title.fill("Trip");
  await reloadWith("Trip");
  await page.getByLabel("Expense").waitFor();
  const fileNames = () => page.getByLabel("Receipts").evaluate(({ files }) => [...files].map(({ name }) => name));
  assert.deepEqual([await title.inputValue(), await fileNames()], ["Trip", ["tea.txt"]]);

  await button("Submit").click();
  assert.deepEqual([await title.inputValue(), await fileNames()], ["", []]);
  assert.equal(await page.evaluate("submitted.getSnapshot().values()[0].receipts[0].text()"), "4.50");

  // A report that is opened and not changed is not dirty, even after a reload.
  await button("Edit").click();
  await reloadWith("Trip");
  await page.getByLabel("Expense").waitFor();
  assert.equal(await button("Discard").isDisabled(), true);
});

it("a rejected report can be corrected and sent again", async (test) => {
  const { page, button, title, addLine } = await open(test);
  await title.fill("Teapot");
  await addLine("Silver", "900");
  await title.press("Enter");
  await button("Correct").click();
  assert.deepEqual([await title.inputValue(), await button("Edit").count()], ["Teapot", 0]);
  await page.getByLabel("Euros").fill("90");
  await button("Submit").click();
  assert.deepEqual([await button("Edit").count(), await page.getByRole("alert").count()], [1, 0]);
});
