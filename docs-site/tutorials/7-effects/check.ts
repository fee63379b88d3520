import { expect, expectEqual, memberOf, startFrom, textOf } from "../checks.js";
import { results, search } from "./search.js";

export default async function check() {
  expect(memberOf(search, "abort"), "search is not an effect yet. Make it with effect(…) in search.ts.");
  await startFrom(results, { names: [], likes: 0 });

  const runs = Promise.allSettled([search("a"), search("cha")]);
  results.actions.like();
  expect(results.getSnapshot().likes === 1, "A search still holds the queue. Call findTeas in the effect itself.");
  const whilePending = await textOf("tea-search");
  await runs;
  const afterwards = await textOf("tea-search");

  expectEqual(
    results.getState().names,
    ["Matcha", "Sencha"],
    'After a search for "a" and then "cha", names',
    "Return the result of findTeas, and give the effect { onSuccess: results.actions.found }.",
  );
  expect(
    whilePending.includes("Searching") && !afterwards.includes("Searching"),
    'The effect works. Now follow it with a StoreController in tea-search.ts, and show "Searching…" only while its status is "pending".',
  );
}
