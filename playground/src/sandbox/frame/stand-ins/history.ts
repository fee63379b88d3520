// Stands in for "lumenflux/history" in the sandbox, so that a replay can undo and redo where the visitor did.
import * as history from "lumenflux/history";
import { HOOKS, type Hooks } from "../hooks.ts";

export * from "lumenflux/history";

const hooks = Reflect.get(globalThis, HOOKS) as Hooks;

/** A replay leaves out the visitor's pauses, and they still have to end a group. Each group gets a key of its own. */
function withPauses(options: history.HistoryOptions = {}): history.HistoryOptions {
  const { group, groupTimeout = 1000 } = options;
  if (!group) return options;
  let last: { key: unknown; time: number; own: object } | undefined;
  return {
    ...options,
    group(cycle) {
      const [key, time] = [group(cycle), hooks.timeOfStep() ?? last?.time ?? 0];
      if (key === undefined || key === null || key === false) return key;
      const goesOn = last && Object.is(last.key, key) && time - last.time < groupTimeout;
      last = { key, time, own: goesOn ? last!.own : {} };
      return last.own;
    },
  };
}

export const createHistory: typeof history.createHistory = (stores, options) =>
  hooks.onHistory(history.createHistory(stores, withPauses(options)));
