// Random programs: some stores, some subscribers, a list of actions with a script for each store, and a schedule.
// Whoever sends takes the next action of the list, so that list is also the order in which they must run.
import * as fc from "fast-check";

export const TYPES = ["add", "toString", "constructor"];
export const EVENTS = ["Opened", "Closed"];
export const TIMEOUT = 1000;
const MAX_STORES = 5;

export const idOf = (index) => `store${index}`;

const weighted = (...choices) =>
  fc.oneof(...choices.map(([weight, value]) => ({ weight, arbitrary: value.generate ? value : fc.constant(value) })));
const record = (fields) => fc.record(fields, { noNullPrototype: true });
const step = (kind, fields) => record({ kind: fc.constant(kind), ...fields });
const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: "max" });
const rarely = weighted([4, false], [1, true]);

function programsOf(storeCount, hazard) {
  const store = fc.nat(storeCount - 1);
  const subscribe = step("subscribe", { store, event: fc.constantFrom("All", ...EVENTS) });
  const sender = fc.constantFrom("dispatcher", "actions", "dispatch");

  /** What a handler or a subscriber may do besides changing state. */
  const effects = [
    [6, step("send", { sender })],
    [6, subscribe],
    [4, step("off", { subscriber: fc.nat(20) })],
    [1, step("unregister", { store })],
  ];
  const syncSteps = [
    [30, step("write", { merge: fc.boolean() })],
    [10, step("send", { sender: fc.constant("sendAction") })],
    [3 * hazard, step("throw")],
    [hazard, step("unawaited For", { stores: fc.constant([MAX_STORES]) })],
    ...effects,
  ];
  const waitFor = (stores) => step("for", { stores: list(stores, 1, 2), byWrapper: fc.boolean(), caught: rarely });

  /** Waiting only for stores of a lower rank makes no ring. */
  const script = (lowerRanks) => {
    const asyncSteps = [
      ...syncSteps,
      [25, step("pause", { slow: rarely })],
      [3 * hazard, step("outlast")],
      [lowerRanks.length ? 35 : 0, waitFor(fc.constantFrom(...lowerRanks, ...(lowerRanks.length ? [] : [0])))],
      [15 * hazard, waitFor(store)],
      [hazard, waitFor(fc.constant(MAX_STORES))],
    ];
    const names = fc.constantFrom(...EVENTS, "All");
    const returns = weighted([8, fc.constant(undefined)], [2, fc.constant(null)], [4, names], [4, list(names, 0, 3)]);
    const outcome = weighted([20, returns], [hazard, "Undeclared"]);
    return fc.oneof(
      record({ async: fc.constant(false), steps: list(weighted(...syncSteps), 0, 3), returns: outcome }),
      record({ async: fc.constant(true), steps: list(weighted(...asyncSteps), 0, 5), returns: outcome }),
    );
  };

  const action = (ranks) =>
    record({
      type: fc.constantFrom(...TYPES),
      /** Used if no handler or subscriber sends it first. */
      sender,
      scripts: fc.tuple(...ranks.map((_, index) => script(ranks.slice(0, ranks.indexOf(index))))),
      /** What the first, second... subscriber that this action reaches does. */
      reactions: list(weighted(...effects, [4, step("throw")], [4, step("nothing")]), 0, 4),
    });

  const definition = record({
    init: weighted([14, "sync"], [5, "resolves"], [hazard, "rejects"]),
    routes: record(
      Object.fromEntries(TYPES.map((type) => [type, weighted([5, "action"], [2, "none"], [1, "mapped"])])),
    ),
    dispatchHandler: rarely,
  });

  const indexes = Array.from({ length: storeCount }, (_, index) => index);
  return fc.shuffledSubarray(indexes, { minLength: storeCount }).chain((ranks) =>
    record({
      stores: list(definition, storeCount, storeCount),
      subscribers: list(subscribe, 0, 8),
      actions: list(action(ranks), 1, 10),
      timeout: fc.boolean(),
      observed: rarely,
      /** Which waiting task goes next, and how many microtasks pass after it: all of them, if -1. */
      schedule: list(record({ task: fc.nat(7), microtasks: weighted([1, -1], [1, fc.nat(6)]) }), 1, 30),
    }),
  );
}

/** With a hazard of 0 no cycle fails, so that long runs of commits are tried as well as rollbacks. */
export const programs = fc
  .tuple(fc.integer({ min: 1, max: MAX_STORES }), fc.nat(2))
  .chain(([storeCount, hazard]) => programsOf(storeCount, hazard));
