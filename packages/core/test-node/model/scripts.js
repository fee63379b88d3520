// What the handlers and subscribers of a random program do.
import * as fc from "fast-check";
import { list, ofKind, rarely, record, weighted } from "./arbitraries.js";
import { EVENTS } from "./words.js";

const UNKNOWN_STORE = 99;

export const subscriptionTo = (store) => ofKind("subscribe", { store, event: fc.constantFrom("All", ...EVENTS) });

/** What a handler or a subscriber may do besides sending and changing state. */
const effectsOn = (store) => [
  [6, subscriptionTo(store)],
  [4, ofKind("off", { subscriber: fc.nat(20) })],
  [1, ofKind("unregister", { store })],
];

export const reactionOn = (store) =>
  weighted([6, ofKind("send")], ...effectsOn(store), [4, ofKind("throw")], [4, ofKind("nothing")]);

/** A handler's script. Waiting only for stores of a lower rank makes no ring. */
export function scriptOn(store, lowerRanks, { hazard, patient }) {
  const waitFor = (stores) => ofKind("for", { stores: list(stores, 1, 2), byWrapper: fc.boolean(), caught: rarely });
  const syncLines = [
    [30, ofKind("write", { merge: fc.boolean() })],
    [patient ? 35 : 14, ofKind("send")],
    [patient ? 10 : 3 * hazard, ofKind("throw")],
    [hazard, ofKind("unawaited For", { stores: fc.constant([UNKNOWN_STORE]) })],
    ...effectsOn(store),
  ];
  const asyncLines = [
    ...syncLines,
    [patient ? 50 : 25, ofKind("pause", { slow: patient ? weighted([3, true], [1, false]) : rarely })],
    [patient ? 12 : 3 * hazard, ofKind("outlast")],
    ...(lowerRanks.length ? [[patient ? 110 : 35, waitFor(fc.constantFrom(...lowerRanks))]] : []),
    [10 * hazard, waitFor(store)],
    [hazard, waitFor(fc.constant(UNKNOWN_STORE))],
  ];
  const names = fc.constantFrom(...EVENTS, "All");
  const events = weighted([8, fc.constant(undefined)], [3, fc.constant(null)], [4, names], [4, list(names, 0, 3)]);
  const returns = weighted([20, events], [hazard, "Undeclared"]);
  return weighted(
    [1, record({ async: fc.constant(false), lines: list(weighted(...syncLines), 0, 3), returns })],
    [patient ? 3 : 1, record({ async: fc.constant(true), lines: list(weighted(...asyncLines), 0, 5), returns })],
  );
}
