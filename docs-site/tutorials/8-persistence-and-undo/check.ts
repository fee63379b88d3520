import { expect, memberOf, press, rendered } from "../checks.js";
import * as learner from "./list.js";

export default async function check() {
  const { list } = learner;
  const saved = memberOf<{ flush?(): unknown }>(learner, "saved");
  expect(saved?.flush, 'list.ts does not export "saved". Export the result of persist(list, { key: "shopping" }).');
  const edits = memberOf<{ clear?(): unknown }>(learner, "edits");
  expect(edits?.clear, 'list.ts does not export "edits". Export the result of createHistory([list]).');

  await list.dispatch("add", "Honey");
  await saved.flush();
  expect(localStorage.getItem("shopping")?.includes("Honey"), 'The list is not saved under the key "shopping".');

  await press("shopping-list", "Undo");
  expect(
    !list.getState().items.includes("Honey"),
    "The Undo button does not take back the last item. Import edits in shopping-list.ts, and call edits.undo().",
  );

  await list.dispatch("add", "Honey");
  await rendered("shopping-list");
  edits.clear();
  expect(
    (await rendered("shopping-list")).shadowRoot.querySelector("button:disabled"),
    "Undo works, but stays enabled with nothing to undo. Follow edits with a StoreController, and read canUndo.",
  );
}
