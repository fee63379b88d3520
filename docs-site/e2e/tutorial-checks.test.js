import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { it } from "node:test";
import { readTutorials } from "../build/tutorials.js";
import { openSite } from "./site.js";
import { answers } from "./tutorial-answers.js";

/** Each tutorial's solution as a learner saved it in the first release of the tutorials. */
const savedDrafts = JSON.parse(readFileSync(new URL("fixtures/tutorial-drafts-1.json", import.meta.url), "utf8"));

const { visit } = await openSite();

function changed({ starter, solution }, changes) {
  const files = { ...solution };
  for (const [name, from, to] of changes) {
    const before = files[name];
    files[name] = from ? before.replace(from, to) : starter[name];
    assert.notEqual(files[name], before, `${name} has no ${from}`);
  }
  return files;
}

it("each check refuses wrong answers with the reason, and accepts right ones", async (test) => {
  const { page, faults } = await visit(test, "tutorials/first-store/");
  await page.getByRole("checkbox", { name: "Auto-run" }).uncheck();

  for (const tutorial of readTutorials()) {
    const { slug, starter, check } = tutorial;
    const { wrong, right } = answers[slug];
    const judge = (files) =>
      page.locator("lumen-playground").evaluate(
        async (playground, { files, check }) => {
          await playground.open({ files });
          return playground.check(check);
        },
        { files, check },
      );
    async function assertRefused(files, reason) {
      const { passed, message } = await judge(files);
      assert.match(message, reason);
      assert.equal(passed, false);
    }

    await test.test(`${slug} refuses its starter`, () => assertRefused(starter, answers[slug].starter));
    for (const [reason, ...changes] of wrong) {
      await test.test(`${slug} refuses with ${reason}`, () => assertRefused(changed(tutorial, changes), reason));
    }
    for (const [index, changes] of [[], ...right].entries()) {
      await test.test(`${slug} accepts ${index ? `other answer ${index}` : "its solution"}`, async () => {
        assert.deepEqual(await judge(changed(tutorial, changes)), { passed: true, message: "" });
      });
    }
    const saved = savedDrafts[slug]?.files;
    if (saved && tutorial.checkedFiles.every((name) => name in saved)) {
      await test.test(`${slug} still accepts its first solution`, async () => {
        assert.deepEqual(await judge(saved), { passed: true, message: "" });
      });
    }
  }
  assert.deepEqual(faults, []);
});
