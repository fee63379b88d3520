// Random programs: some stores with their scripts, some subscribers, a list of jobs, and a schedule.
// A job is an action or a transaction. Whoever sends takes the next job of the list, so that list is also the order in
// which they must run.
import * as fc from "fast-check";
import { list, ofKind, rarely, record, weighted } from "./arbitraries.js";
import { reactionOn, scriptOn, subscriptionTo } from "./scripts.js";
import { DEFINED_TYPES, SPARE_ACTIONS, TYPES, typeOf } from "./words.js";

const MAX_STORES = 5;
const MAX_SCRIPTS = 6;

/** Wishes for the action of this name from one of the stores, or for the defined one. `link` settles which. */
const wish = {
  name: weighted([6, fc.constantFrom(...TYPES)], [1, DEFINED_TYPES.at(-1)]),
  from: weighted([4, fc.nat(MAX_STORES)], [1, "defined"]),
  /** Whether `follows` and `this.sendAction` get a defined action's `.in(dispatcher)`, or the action itself. */
  scoped: fc.boolean(),
};

const storeWith = ({ hazard, patient }) =>
  record({
    init: weighted([14, "sync"], [patient ? 10 : 6, "resolves"], [hazard, "rejects"]),
    local: rarely,
    routes: record(
      Object.fromEntries(TYPES.map((type) => [type, weighted([5, "action"], [2, "none"], [1, "mapped"])])),
    ),
    follows: list(
      record({ key: fc.constantFrom(...TYPES, ...SPARE_ACTIONS), helpers: list(record(wish), 1, 2) }),
      0,
      2,
    ),
    dispatchHandler: rarely,
  });

function jobWith(store, storeCount) {
  const action = ofKind("action", {
    ...wish,
    sender: fc.constantFrom("dispatcher", "helper", "helper", "dispatch"),
    /** Whether a handler sends it with `this.sendAction`: by helper if that is its `sender`, or else by type. */
    bound: fc.boolean(),
    /** Which script each store runs. */
    picks: list(fc.nat(MAX_SCRIPTS - 1), storeCount, storeCount),
  });
  const transactionOf = (item, failures, fields) =>
    ofKind("transaction", {
      items: weighted([1, fc.constant([])], [12, list(item, 1, 3)]),
      ending: weighted([16, "returns"], [2 * failures, "throws"], [failures, "promise"]),
      ignored: rarely,
      ...fields,
    });
  const nested = transactionOf(action, 3, { caught: weighted([2, true], [1, false]) });
  const outer = transactionOf(weighted([5, action], [1, nested]), 1, { named: fc.boolean() });
  return record({
    item: weighted([1, action], [1, outer]),
    /** What the first, second... subscriber that this job reaches does. */
    reactions: list(reactionOn(store), 0, 4),
  });
}

/** Gives each wish its `type` and its `owner`, the store whose helper it is, and numbers each job's actions by `part`. */
function link({ stores, jobs, ...rest }) {
  function grant({ name, from, ...fields }, storeCount) {
    const owners = [...Array(storeCount).keys()].filter((store) => stores[store].routes[name] === "action");
    const owner = from === "defined" ? undefined : owners[from % owners.length];
    return { ...fields, name, owner, type: typeOf(stores, owner, name) };
  }
  function linkStore({ follows, ...store }, index) {
    const entries = follows.map(({ key, helpers }) => [
      key === "mappedTo" || store.routes[key] === "action" ? key : "follower",
      helpers.map((helper) => grant(helper, index)),
    ]);
    return { ...store, follows: Object.fromEntries(entries) };
  }
  function linkJob({ item, reactions }) {
    const actions = [];
    function linkItem(item) {
      if (item.kind === "transaction") return { ...item, items: item.items.map(linkItem) };
      actions.push({ ...grant(item, stores.length), part: actions.length });
      return actions.at(-1);
    }
    return { item: linkItem(item), actions, reactions };
  }
  return { ...rest, stores: stores.map(linkStore), jobs: jobs.map(linkJob) };
}

function programsOf(storeCount, mood) {
  const store = fc.nat(storeCount - 1);
  const indexes = [...Array(storeCount).keys()];
  const fields = {
    stores: list(storeWith(mood), storeCount, storeCount),
    subscribers: list(subscriptionTo(store), 0, 8),
    jobs: list(jobWith(store, storeCount), 1, 10),
    timeout: mood.patient ? weighted([1, false], [3, true]) : fc.boolean(),
    /** Whether the outside waits for the queue to empty between its jobs, which leaves more for handlers to send. */
    unhurried: mood.patient ? fc.constant(true) : rarely,
    observed: weighted([2, false], [1, true]),
    /** Which waiting task goes next, and how many microtasks pass after it: all of them, if -1. */
    schedule: list(record({ task: fc.nat(7), microtasks: weighted([1, -1], [1, fc.nat(6)]) }), 1, 30),
  };
  return fc.shuffledSubarray(indexes, { minLength: storeCount }).chain((ranks) => {
    const scriptsOf = (index) => list(scriptOn(store, ranks.slice(0, ranks.indexOf(index)), mood), 2, MAX_SCRIPTS);
    return record({ ...fields, scripts: fc.tuple(...indexes.map(scriptsOf)) }).map(link);
  });
}

/**
 * With a hazard of 0 no handler fails, so that long runs of commits are tried as well as rollbacks. Patient handlers
 * mostly wait, and only throw or run out of time, so that a failure travels down a chain of waits that has no ring.
 */
const moods = fc.constantFrom({ hazard: 0 }, { hazard: 1 }, { hazard: 2 }, { hazard: 0, patient: true });

export const programs = fc
  .tuple(fc.integer({ min: 1, max: MAX_STORES }), moods)
  .chain(([storeCount, mood]) => programsOf(storeCount, mood));
