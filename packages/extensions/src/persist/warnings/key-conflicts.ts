// Warns of one store that saves the same fields under two keys, and of two stores that share a key.
import type { Dispatcher } from "lumenflux";
import { warn } from "../../shared/warn.js";
import { overlap } from "../data/pick.js";
import { persistedStoreOf } from "../machine/persisted-store.js";
import { committedState, type Settings } from "../settings.js";
import { databases } from "../storages/built-in.js";

/** The latest call for each key. It is held weakly, so that it keeps no store alive. */
const latestCalls = new WeakMap<Dispatcher, Map<string, WeakRef<Settings>>>();

const placeOf = ({ storage }: Settings): unknown => databases.get(storage)?.name ?? storage;

export function warnOfKeyConflicts(settings: Settings): void {
  const { dispatcher, id, key, storage, sync } = settings;
  for (const first of persistedStoreOf(settings.store).activeCalls) {
    if (first.key === key || first.storage !== storage) continue;
    const message =
      `saves the same fields under "${first.key}" and "${key}", so each key gets the other's ` +
      "data. To change keys, call off() on the first before you call persist() again.";
    if (overlap(first, settings, committedState(settings)?.state)) warn(dispatcher, "two-keys", id, message);
  }

  const byKey = latestCalls.get(dispatcher) ?? new Map<string, WeakRef<Settings>>();
  const other = byKey.get(key)?.deref();
  latestCalls.set(dispatcher, byKey.set(key, new WeakRef(settings)));
  if (!other || other.id === id || placeOf(other) !== placeOf(settings)) return;
  if ((sync && other.sync) || !persistedStoreOf(other.store).activeCalls.has(other) || !committedState(other)) return;
  const message = `is saved under "${key}", as store "${other.id}" is, so each overwrites the other. Give each its own key.`;
  warn(dispatcher, "shared-key", id, message);
}
