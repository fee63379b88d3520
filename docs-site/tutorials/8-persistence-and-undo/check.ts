import type { LitElement } from "lit";
import { buttonOf, expect, expectShown, memberOf, press, read, rendered } from "../checks.js";
import { withSubscriberCheck } from "../subscribers.js";
import * as learner from "./list.js";

const EMPTY = "The list is empty.";

const canPressUndo = async (): Promise<boolean> => !(await buttonOf("shopping-list", "Undo")).disabled;
const followHistory = "Follow edits with a StoreController, and read canUndo.";

async function step(label: string, items: string, advice: string): Promise<void> {
  await press("shopping-list", label);
  expectShown(`After "${label}", the list`, await read("shopping-list", /Undo(.*)/, "the list"), items, advice);
}

async function undo(items: string, advice: string): Promise<void> {
  expect(await canPressUndo(), `Undo is disabled, though there is an item to take back. ${followHistory}`);
  await step("Undo", items, advice);
}

async function check(): Promise<void> {
  const saved = memberOf<{ flush?(): unknown }>(learner, "saved");
  expect(saved?.flush, 'list.ts does not export "saved". Export the result of persist(list, { key: "shopping" }).');
  const edits = memberOf<{ clear?(): unknown }>(learner, "edits");
  expect(edits?.clear, 'list.ts does not export "edits". Export the result of createHistory([list]).');
  const stored = async (): Promise<string> => (await saved.flush!(), localStorage.getItem("shopping") ?? "");

  const atFirst = await canPressUndo();
  await step("Add tea", "Tea", "Start with an empty list, and leave add as it was.");
  await step("Add cake", "Tea, Cake", "Leave add as it was.");
  expect(
    (await stored()).includes("Cake"),
    'The list would be gone after a reload: its items are not saved under the key "shopping". Give persist that key, and no other option.',
  );

  await undo("Tea", "Import edits in shopping-list.ts, and call edits.undo() once.");
  expect(!(await stored()).includes("Cake"), "Cake is undone, but would be back after a reload. Leave persist on.");
  await undo(EMPTY, "Each press takes back one more item.");
  expect(!atFirst && !(await canPressUndo()), `Undo works, but stays enabled with nothing to undo. ${followHistory}`);

  // A reload brings back the items, but not the history.
  await step("Add tea", "Tea", "Leave add as it was.");
  edits.clear();
  ((await rendered("shopping-list")) as LitElement).requestUpdate();
  expect(
    !(await canPressUndo()),
    `After a reload the list has items and nothing to undo, but Undo would be enabled. ${followHistory}`,
  );
}

export default withSubscriberCheck(check, memberOf(learner, "edits"));
