// Faults to plant in a `For` whose store fails.
import { errorOf } from "./words.js";

/** A `For` that gives `onError` the errors with these codes, in place of rejecting. */
const catching =
  (isWanted, onError) =>
  (For, about) =>
  (...stores) =>
    For(...stores).catch((error) => (isWanted(error.code) ? onError(error, about) : Promise.reject(error)));

const isThrown = (code) => code.endsWith("threw");
const resume = () => {};

/** Each with the rule that must catch it. */
export const waitFaults = {
  "For resumes on a failed store": { rule: "For rejects if a store failed", For: catching(isThrown, resume) },
  "a handler goes on after waiting for a failed store": {
    rule: "an uncaught rejection stops its handler",
    For: catching((code) => code === "init-failed", resume),
  },
  "For resumes on a store that was cut off": {
    rule: "For rejects if a store was cut off",
    For: catching((code) => code === "timeout", resume),
  },
  "For rejects before its other stores have ended": {
    rule: "For waits for all its stores",
    For:
      (For) =>
      (...stores) =>
        Promise.all(stores.map((store) => For(store))),
  },
  "For rejects with an error of its own": {
    rule: "For rejects with that store's error",
    For: catching(isThrown, () => Promise.reject(errorOf("wait-failed"))),
  },
  "a failure is reported under the waiter too": {
    rule: "errors, once and under the store that threw",
    For: catching(isThrown, (error, { id, dispatcher }) => {
      dispatcher.report(id, error);
      throw error;
    }),
  },
};
