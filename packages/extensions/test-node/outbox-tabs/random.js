// Up to three tabs vote on a network that fails, and end at random moments. The seed fixes the steps and the network's
// answers, but not the browser's timing. `TAB_RUNS` and `TAB_SEED` give more runs, or others.
import assert from "node:assert/strict";
import { it } from "node:test";
import { until } from "../../test/setup.js";
import { isRefused } from "./site.js";
import { createUser, once } from "./tabs.js";

const STEPS = 12;

/** Returns a function that picks one item of a list. */
function createPicker(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return (items) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return items[Math.floor((state / 2 ** 32) * items.length)];
  };
}

async function runSession(t, profile, { seed, endings, ...options }) {
  const { account, open } = createUser(t, profile, options);
  const [pick, pickForNetwork] = [createPicker(seed), createPicker(-seed)];
  const tabs = [await open()];
  const saved = new Set();
  const counts = Object.fromEntries(endings.map((ending) => [ending, 0]));

  async function check(tab) {
    const state = await tab.read();
    for (const name of state.saved) saved.add(name);
    assert.deepEqual([state.doubled, state.errors], [[], []]);
    return state;
  }

  for (let step = 0; step < STEPS; step++) {
    const outcomes = pick([["up"], ["up"], ["up", "up", "up", "lose-reply", "down"], ["down"]]);
    account.network = () => pickForNetwork(outcomes);
    if (tabs.length < pick([1, 2, 3])) tabs.push(await open());
    const tab = pick(tabs);
    const names = Array.from(
      { length: pick([2, 4, 8]) },
      (_, index) => `${pick(["a", "b", "c", "d", "refused"])}-${step}-${index}`,
    );
    const isPulled = options.pull && pick([true, false, false]);

    // The tab is ended when it has made some number of requests, and goes on working until that takes effect.
    const requests = account.requests.length + pick([0, 1, 1, 2, 3, 5]);
    await tab.page.evaluate(
      ([names, isPulled]) => {
        for (const name of names) globalThis.tab.vote(name);
        if (isPulled) globalThis.tab.pull().catch(() => {});
      },
      [names, isPulled],
    );
    await until(async () => {
      await tab.call("retry");
      return !(await check(tab)).pending.length || account.requests.length >= requests;
    });

    const ending = pick(endings);
    counts[ending]++;
    await tab[ending]();
    if (ending !== "reload") tabs.splice(tabs.indexOf(tab), 1);
    if (!tabs.length) tabs.push(await open());
  }

  account.network = () => "up";
  const last = tabs.pop();
  for (const tab of tabs) await check(tab).then(tab.close);
  // A vote that has reached the server was saved before, even if its tab did not live to say so.
  const expected = () => [...new Set([...saved, ...account.requests.map(({ name }) => name)])];
  let state;
  const missing = () =>
    expected().filter((name) => !(isRefused(name) ? state.rejected.includes(name) : name in account.votes));
  await until(async () => ((state = await last.drain()), !missing().length)).catch((error) => {
    assert.deepEqual(missing(), [], "These votes are lost");
    throw error;
  });
  assert.deepEqual(account.votes, once(...Object.keys(account.votes)));
  assert.equal(new Set(state.rejected).size, state.rejected.length);
  await check(last);

  await last.call("flush");
  await last.reload();
  await last.drain();
  const { store } = await check(last);
  assert.deepEqual(store, once(...Object.keys(store).filter((name) => name in account.votes)));
  if (options.pull) {
    await last.call("pull");
    assert.deepEqual((await check(last)).view, account.votes);
  }
  t.diagnostic(JSON.stringify({ ...counts, votes: expected().length, requests: account.requests.length }));
}

export function itSurvivesRandomEndings(profile, endings, defaultRuns) {
  const [firstSeed, runs] = [Number(process.env.TAB_SEED ?? 1), Number(process.env.TAB_RUNS ?? defaultRuns)];
  for (let seed = firstSeed; seed < firstSeed + runs; seed++) {
    const options = { pull: seed % 2 === 0, storage: seed % 4 < 2 ? "indexedDB" : "localStorage" };
    const setting = `seed ${seed}, ${options.storage}, ${options.pull ? "with" : "without"} pull`;
    it(`loses no saved mutation, and applies none twice, when tabs end at random: ${setting}`, (t) =>
      runSession(t, profile, { seed, endings, ...options }));
  }
}
