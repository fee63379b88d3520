import { dispatcherOf, type Dispatcher } from "lumenflux";
import { invalidOption } from "../shared/errors.js";
import { ignore } from "../shared/values.js";
import type { Settings } from "./codec.js";
import { isVersion } from "./envelope.js";
import { storageError, type PersistError } from "./error.js";
import { Link } from "./link.js";
import { createStatus } from "./status.js";
import { absentStorage, defaultStorage, isStorage } from "./storage.js";
import type { Persistence, PersistOptions, PersistStorage } from "./types.js";

/** The newest link of each store and key. */
const links = /* @__PURE__ */ new WeakMap<Dispatcher, Map<string, Link>>();

/**
 * Loads a store's saved state, and saves its committed state from now on. Call it straight after registering the
 * store: the state at that moment supplies the defaults for fields that the saved one lacks.
 *
 * With a synchronous storage the state is loaded when the call returns. With an async one, the store's actions wait
 * for the load. Changes are written within 100 ms, and at once when the page hides. A second call for the same store
 * and key replaces the first.
 *
 * Only wrong options throw. Every other problem goes to `dispatcher.onError` as a `PersistError`, and saved text that
 * cannot be used is never overwritten.
 *
 * @example
 * ```ts
 * import { registerStore } from "lumenflux";
 * import { persist } from "lumenflux/persist";
 *
 * const settings = registerStore({ init: () => ({ theme: "light", menuOpen: false }), actions: {} });
 * persist(settings, { key: "settings", pick: ["theme"], sync: true });
 * ```
 */
export function persist<State>(
  store: { readonly id: string; readonly ready?: Promise<void>; getState(): State },
  options: PersistOptions<NoInfer<State>>,
): Persistence {
  const dispatcher = dispatcherOf(store);
  const settings = { ...options, id: store.id, version: options?.version ?? 0 } as Settings;
  checkSettings(settings);
  if (!store.ready && !Object.hasOwn(dispatcher.snapshot(), store.id)) {
    throw optionError(store.id, "call persist once its initState has finished");
  }
  const [status, setError] = createStatus(dispatcher, store.id);
  const storage = findStorage(settings, options.storage ?? defaultStorage, setError);
  if (storage === absentStorage) {
    const ready = Promise.resolve(store.ready).catch(ignore);
    return { ...status, ready, flush: () => Promise.resolve(false), off: ignore };
  }

  const active = links.get(dispatcher) ?? new Map<string, Link>();
  const name = JSON.stringify([store.id, settings.key]);
  const link = new Link(dispatcher, store, storage, settings, setError, active.get(name));
  links.set(dispatcher, active.set(name, link));
  return {
    ...status,
    ready: link.ready,
    flush: () => link.flush(),
    // Its last write may be slow, and a successor has to wait for that.
    off: () => void Promise.resolve(link.off()).then(() => active.get(name) === link && active.delete(name)),
  };
}

const optionError = (id: string, problem: string): Error => invalidOption(`Store "${id}" cannot persist: ${problem}`);

function checkSettings({ id, key, version, migrate, pick, schema }: Settings): void {
  if (typeof key !== "string" || !key) throw optionError(id, "key must be a string, and not empty");
  if (!isVersion(version)) throw optionError(id, `version must be a whole number from 0 up, not ${String(version)}`);
  if (migrate && typeof migrate !== "function") throw optionError(id, "migrate must be a function");
  if (pick && !Array.isArray(pick) && typeof pick !== "function") {
    throw optionError(id, "pick must be an array of field names, or a function");
  }
  if (schema && typeof schema["~standard"]?.validate !== "function") {
    throw optionError(id, "schema must be a Standard Schema, such as one of Zod or Valibot");
  }
}

function findStorage(
  settings: Settings,
  source: NonNullable<PersistOptions<unknown>["storage"]>,
  setError: (error: PersistError) => void,
): PersistStorage {
  let storage: unknown;
  try {
    storage = typeof source === "function" && !isStorage(source) ? source() : source;
  } catch (error) {
    setError(storageError(settings, "read", error));
  }
  storage ??= absentStorage;
  if (!isStorage(storage)) throw optionError(settings.id, "storage must have getItem, setItem and removeItem");
  return storage;
}
