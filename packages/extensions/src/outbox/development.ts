// The entry point under the `development` export condition: the same outbox, with a warning and with hot reload.
import { dispatcherOf } from "lumenflux";
import { type Delta, diff } from "../../../common/dist/paths/diff.js";
import { currentModuleRun } from "../../../core/dist/primitives/module-run.js";
import { quietly } from "../shared/values.js";
import { textOfPath, warn } from "../shared/warn.js";
import { checks } from "./checks.js";

/** Two instances of a class, or two functions, may be equal in all but identity, so they prove no difference. */
const isComparable = (value: unknown): boolean => Object(value) !== value || value instanceof Date;

/** The path to the first value that differs. */
function findDifference({ before, after, parts }: Delta): unknown[] | undefined {
  if (!parts) return isComparable(before) || isComparable(after) ? [] : undefined;
  for (const part of parts) {
    const path = findDifference(part);
    if (path) return [Array.isArray(after) ? Math.max(part.from, part.to) : part.key, ...path];
  }
  return undefined;
}

checks.applied = (stores, name, states, applyAgain) => {
  const repeated = quietly(applyAgain) ?? states;
  stores.forEach((store, index) => {
    const delta = diff(states[index], repeated[index]);
    const path = delta && findDifference(delta);
    if (!path) return;
    const message =
      `got another ${textOfPath(path)} when mutation "${name}" was applied a second time. Its apply and its handlers ` +
      "run many times: make ids, times and random values before the call, and pass them in the input.";
    warn(dispatcherOf(store), "impure-mutation", store.id, message, name);
  });
};

/** The module run that last defined each name of each owner. */
const lastRuns = new WeakMap<object, Map<string, ReturnType<typeof currentModuleRun>>>();

function isHotUpdate(owner: object, name: string): boolean {
  if (!lastRuns.has(owner)) lastRuns.set(owner, new Map());
  const runs = lastRuns.get(owner)!;
  const [earlier, current] = [runs.get(name), currentModuleRun()];
  const isUpdate =
    !!earlier && !!current && earlier.moduleRun !== current.moduleRun && earlier.moduleFile === current.moduleFile;
  // A duplicate is refused, and must not take the name from the module that has it.
  if (isUpdate || !runs.has(name)) runs.set(name, current);
  return isUpdate;
}

checks.isHotUpdate = isHotUpdate;

/** By an outbox's first store, and then by its module's file and the ids of all its stores. */
const outboxes = new WeakMap<object, Map<string, unknown>>();

checks.keepAcrossHotUpdates = (stores, create) => {
  const first = stores[0]!;
  if (!outboxes.has(first)) outboxes.set(first, new Map());
  const byIds = outboxes.get(first)!;
  const ids = JSON.stringify([currentModuleRun()?.moduleFile, ...stores.map(({ id }) => id)]);
  const earlier = byIds.get(ids) as ReturnType<typeof create> | undefined;
  if (isHotUpdate(first, ids) && earlier && !earlier[1].isOff) return earlier;
  byIds.set(ids, create());
  return byIds.get(ids) as ReturnType<typeof create>;
};

export * from "./index.js";
