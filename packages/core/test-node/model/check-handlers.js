// The rules for which handlers of a job run, in what order, and how they end.
import { ascending, same } from "./rules.js";

export const entriesOf = (entries, { action }, store) =>
  entries.filter((entry) => entry.part === action.part && entry.store === store);

/** A timeout may cut a turn short, but cannot change what it did until then. */
const upToTimeout = (call, expected, count) => (call.timedOut ? expected.slice(0, count) : expected);

/** A followed store was registered first, so a follower needs no `For` if that store's handlers are synchronous. */
function checkFollowers({ program, all, rule }, { action, turns }) {
  const entries = all("started", "finished").filter(({ part }) => part === action.part);
  for (const { store, ran } of turns) {
    const followed = Object.values(program.stores[store].follows).flat();
    for (const { owner } of ran.length ? followed.filter(({ type }) => type === action.type) : []) {
      if (turns.find((turn) => turn.store === owner)?.ran.some(({ async }) => async)) continue;
      const start = entries.findIndex((entry) => entry.store === store);
      const overtaken = start < 0 ? [] : entries.slice(start).filter((entry) => entry.store === owner);
      same(rule("a follower runs after the followed store"), overtaken, []);
    }
  }
}

export function checkStarts(job) {
  const { all, rule, steps, needed, causes } = job;
  const started = all("started");
  if (causes.length) {
    const further = started.filter(({ part }) => part > steps.at(-1).action.part);
    same(rule("no step after a failure"), further, []);
  }
  ascending(
    rule("one step at a time"),
    all("started", "finished").map(({ part }) => part),
  );
  for (const step of steps) checkFollowers(job, step);

  const actual = [...new Set(started.map(({ part, store }) => `${part}: ${store}`))];
  const expected = steps.flatMap(({ action, turns }) =>
    turns.filter(({ ran }) => ran.length).map(({ store }) => `${action.part}: ${store}`),
  );
  same(rule(actual.length > expected.length ? "no surplus handler" : "no lost action"), actual, expected);

  const unready = started[0]?.pendingInits.filter((store) => needed.flat().includes(store));
  same(rule("held for the init of every step's stores"), unready ?? [], []);
}

export function checkTurns({ call, all, rule, steps }) {
  const entries = all("started", "finished");
  for (const step of steps) {
    for (const { store, ran } of step.turns) {
      const turn = entriesOf(entries, step, store);
      const actual = turn.map(({ kind, name }) => `${name} ${kind}`);
      const expected = ran.flatMap(({ name }) => [`${name} started`, `${name} finished`]);
      const endings = turn.filter(({ ending }) => ending).map(({ ending }) => ending);
      const expectedEndings = ran.map(({ ending }) => ending);
      const stops = expectedEndings.indexOf("stopped");
      if (endings[stops]) same(rule("an uncaught rejection stops its handler"), endings[stops], "stopped");
      same(rule("a store's handlers run one after the other"), actual, upToTimeout(call, expected, actual.length));
      same(rule("how handlers end"), endings, upToTimeout(call, expectedEndings, endings.length));
    }
  }
}
