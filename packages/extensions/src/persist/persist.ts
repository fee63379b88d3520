import { dispatcherOf, type Dispatcher } from "lumenflux";
import { ignore } from "../shared/values.js";
import { storageError, type PersistError } from "./error.js";
import { ledgerOf } from "./ledger.js";
import { Link } from "./link.js";
import { createSerializer } from "./serializer.js";
import { checkOptions, optionError, type Options, type Settings } from "./settings.js";
import { createStatus } from "./status.js";
import { absentStorage, databases, defaultStorage, isSharedByRequests, isStorage, isWebStorage } from "./storage.js";
import type { Persistence, PersistOptions, PersistStorage } from "./types.js";

/** The newest link of each store and key. */
const links = /* @__PURE__ */ new WeakMap<Dispatcher, Map<string, Link>>();

/**
 * Loads a store's saved state, and saves its committed state from now on. Call it straight after registering the
 * store: the state at that moment supplies the defaults for fields that the saved one lacks.
 *
 * With a synchronous storage the state is loaded when the call returns. With an async one, the store's actions wait
 * for the load. Changes are written within 100 ms, and at once when the page hides. A second call for the same store
 * and key replaces the first. After `off()`, a call with another key starts from `init` again, so that no data passes
 * from one key to the other.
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
export function persist<State, Instances = Record<string, unknown>>(
  store: { readonly id: string; readonly ready?: Promise<void>; getState(): State },
  options: PersistOptions<NoInfer<State>, Instances>,
): Persistence {
  const dispatcher = dispatcherOf(store);
  const given = { ...options, id: store.id, version: options?.version ?? 0 } as Options;
  checkOptions(given);
  if (!store.ready && !Object.hasOwn(dispatcher.snapshot(), store.id)) {
    throw optionError(store.id, "call persist once its initState has finished");
  }
  const [status, setError] = createStatus(dispatcher, store.id);
  const storage = findStorage(given, options.storage ?? defaultStorage, setError);
  if (storage === absentStorage) {
    const ready = Promise.resolve(store.ready).catch(ignore);
    return { ...status, ready, flush: () => Promise.resolve(false), off: ignore };
  }

  const ledger = ledgerOf(dispatcher, store);
  const serializer = createSerializer(given, ledger.classNames);
  const settings: Settings = { ...given, serializer, isExact: isWebStorage(storage) || databases.has(storage) };
  const claim = ledger.claim(settings, storage);

  const active = links.get(dispatcher) ?? new Map<string, Link>();
  const name = JSON.stringify([store.id, settings.key]);
  const link = new Link(ledger, claim, setError, active.get(name));
  links.set(dispatcher, active.set(name, link));
  link.start();
  return {
    ...status,
    ready: link.ready,
    flush: () => link.flush(),
    // Its last write may be slow, and a successor has to wait for that.
    off: () => void Promise.resolve(link.off()).then(() => active.get(name) === link && active.delete(name)),
  };
}

function findStorage(
  options: Options,
  source: NonNullable<PersistOptions<unknown>["storage"]>,
  setError: (error: PersistError) => void,
): PersistStorage {
  let storage: unknown;
  try {
    storage = typeof source === "function" && !isStorage(source) ? source() : source;
  } catch (error) {
    setError(storageError(options, "read", error));
  }
  if (storage === undefined || storage === null || isSharedByRequests(storage)) return absentStorage;
  if (!isStorage(storage)) throw optionError(options.id, "storage must have getItem, setItem and removeItem");
  return storage;
}
