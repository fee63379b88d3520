import { buttonOf, expect, expectShown, memberOf, pause, read, startFrom, type, watchUntil } from "../checks.js";
import { withSubscriberCheck } from "../subscribers.js";
import { results, search } from "./search.js";
import { findTeas } from "./server.js";

const FOUND = "Matcha, Sencha";

const shownLikes = (): Promise<string> => read("tea-search", /Like \((\d+)\)/, "the likes");
const shownResult = (): Promise<string> => read("tea-search", /Like \(\d+\)(.*)/, "the result");
const isSearching = (text: string | undefined): boolean => /Searching/.test(text ?? "");

const showStatus =
  'Follow search with a StoreController in tea-search.ts, and show "Searching…" only while its status is "pending".';

async function check(): Promise<void> {
  const status = memberOf<() => { status: string }>(search, "getSnapshot");
  expect(status, "search is not an effect yet. Make it with effect(…) in search.ts.");
  await startFrom(results, { names: [], likes: 0 });
  expect(!isSearching(await shownResult()), `"Searching…" shows before anything is typed. ${showStatus}`);

  // The reply to "a" is the slower one. An aborted request still ends, and is watched for until it has.
  await type("tea-search", "a");
  let replied = false;
  void findTeas("a").then(() => (replied = true));
  const atFirst = await shownResult();
  await type("tea-search", "cha");
  (await buttonOf("tea-search", "Like")).click();
  await pause();
  const holdsQueue = "A search still holds the queue. Call findTeas in the effect itself.";
  expectShown("Pressed during a search, Like", await shownLikes(), 1, holdsQueue);

  const seen = await watchUntil(() => replied && status.call(search).status !== "pending", shownResult);
  const last = seen.at(-1);
  const stale = seen.find((text) => text && text !== FOUND && !isSearching(text));
  expect(
    !stale,
    `After "a" and then "cha", the page shows ${stale}, which is not the result for "cha". Pass the query on, leave concurrency as it is, and hand the result over in onSuccess, which an aborted search never reaches.`,
  );
  expect(
    results.getState().names.join(", ") === FOUND,
    'A search for "cha" finds nothing. Return the result of findTeas, and give the effect { onSuccess: results.actions.found }.',
  );
  expect(isSearching(atFirst), `The effect works, but nothing shows while it runs. ${showStatus}`);
  expectShown("When the search has ended, the page", last || "nothing", FOUND, showStatus);
  expectShown("When the search has ended, Like", await shownLikes(), 1, "Merge the names into the state.");

  await type("tea-search", "oo");
  expect(isSearching(await shownResult()), `"Searching…" shows for the first search only. ${showStatus}`);
}

export default withSubscriberCheck(check, search);
