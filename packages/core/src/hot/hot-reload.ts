import { askCopies } from "../copies.js";
import { defaultEngine } from "../engine/engine.js";
import type { Store } from "../engine/model.js";
import { createError } from "../errors.js";
import { findStore, unregister } from "../store/register.js";
import { ignore } from "../values.js";
import { fileOf } from "./ledger.js";
import { siteInModuleRunner } from "./module-runner.js";
import { pairUp } from "./pairs.js";
import { currentSite, endUpdate, listed, startUpdate, watchReruns } from "./reruns.js";
import { restart } from "./restart.js";
import type { Run } from "./site.js";
import { merge, swap } from "./swap.js";
import { isClassStore, outlineOf, storesBehind, subjectOf } from "./targets.js";
import { updateCopies } from "./wrappers.js";

// On a server Vite leaves the library to Node, without the `development` condition, and `ssrLoadModule` never calls
// `hotReload`. So this is done on loading, here: a bundler drops it with this file, which package.json calls pure.
watchReruns(siteInModuleRunner);

/** The part of Vite's `import.meta.hot` that is used here. */
interface HotContext {
  readonly data: object;
  accept(callback: () => void): void;
  dispose(callback: () => void): void;
  invalidate(message: string): void;
  on?(event: "vite:beforeUpdate", callback: () => void): void;
}

/** The last run of each file that got through `hotReload`, by the `data` that Vite keeps for that file. */
const listings = /* @__PURE__ */ new WeakMap<object, Listing>();

/** @internal */
interface Listing {
  readonly hot: HotContext;
  /** The module runner gives a file the same `hot` again if it has not been edited. */
  readonly run: Run | undefined;
  readonly targets: object[];
  /** Whether the file has a store on the dispatcher of another copy of Lumenflux, where nothing can be swapped. */
  readonly hasForeign: boolean;
}

const isForeign = (target: object): boolean => !findStore(target) && !!askCopies((copy) => copy.dispatcherOf(target));

/** Prepares each attempt to run the file again, until one gets through. Returns what Vite calls after an attempt. */
function awaitNextRun(listing: Listing): () => void {
  const { hot, targets, hasForeign } = listing;
  let endAttempt: (() => void) | undefined;
  const afterAttempt = (): void => endAttempt?.();

  // Vite also disposes of a file that is no longer imported, and no attempt follows that.
  hot.on?.("vite:beforeUpdate", () => void endUpdate(false));
  hot.dispose(() => {
    const stores = targets.flatMap(storesBehind);
    const engines = new Set([defaultEngine, ...stores.map((store) => store.engine)]);
    const registered = (): Store[] => [...engines].flatMap((engine) => [...engine.storesById.values()]);
    const known = new Set(registered());
    for (const store of stores) store.replace = (definition) => swap(store, definition);
    startUpdate();

    endAttempt = () => {
      endAttempt = undefined;
      for (const store of stores) store.replace = undefined;
      const succeeded = listings.get(hot.data) !== listing;
      if (endUpdate(succeeded) || hasForeign) hot.invalidate("A store could not be swapped");
      if (succeeded) return;
      // The file has thrown, which has also cleared its callbacks.
      hot.accept(afterAttempt);
      for (const store of registered()) if (!known.has(store)) settleLeftover(store, stores);
    };
  });
  return afterAttempt;
}

/**
 * A failed attempt may have registered a store that the next one registers again. Unless its file is known, it may as
 * well belong to one that was imported for the first time, so it stays until its id is used again or, having none,
 * unless it looks like a listed store.
 */
function settleLeftover(leftover: Store, stores: Store[]): void {
  const { definition } = leftover;
  if (fileOf(definition)) return;
  if (definition.id !== undefined) leftover.replace = (next) => restart(leftover, next);
  else if (stores.some((store) => outlineOf(store.definition) === outlineOf(definition))) unregister(leftover);
}

/** Hands each of a file's earlier stores to its successor, and removes those that have none. */
function takeOver({ hot, targets }: Listing, earlier: object[]): void {
  const lost: Store[] = [];
  for (const [previous, current] of pairUp(earlier, targets)) {
    if (current) {
      merge(previous, current);
      updateCopies(previous, current);
    } else lost.push(...storesBehind(previous));
  }
  // One that has been registered again has only left the list, or moved to another file.
  const gone = lost.filter((store) => store.replace);
  gone.forEach(unregister);
  // With no id, it may have been taken for another that looks the same.
  const doubtful = gone[0] ?? lost.find((store) => store.definition.id === undefined);
  if (doubtful) hot.invalidate(`Store "${doubtful.id}" has no successor, and the file's importers may still hold it`);
}

/**
 * Makes an edit of a store's file under Vite swap the handlers, and keep the state and the subscribers. Write it as in
 * the example, once per file and straight after the stores, which come from `registerStore` or `defineStore`. Vite
 * looks for the text `import.meta.hot?.accept(`, and drops the whole line from a production build. Under Vitest it
 * does nothing.
 *
 * @example
 * ```ts
 * /// <reference types="vite/client" />
 * import { hotReload, registerStore } from "lumenflux";
 *
 * export const counter = registerStore({ id: "counter", init: () => 0, actions: {} });
 * import.meta.hot?.accept(hotReload(import.meta.hot, counter));
 * ```
 */
export function hotReload(hot: HotContext, ...stores: object[]): () => void {
  // Vitest's stand-in has no `data`, and never updates a file.
  if (!hot.data) return ignore;
  const run = currentSite()?.run;
  const last = listings.get(hot.data);
  if (last?.hot === hot && last.run === run) {
    throw createError("repeated-hot-reload", "Call hotReload() once per file, with all of the file's stores");
  }
  const targets = stores.filter((store) => !isForeign(store) && !isClassStore(subjectOf(store)));
  const listing: Listing = { hot, run, targets, hasForeign: stores.some(isForeign) };
  takeOver(listing, last?.targets ?? []);

  for (const target of targets) listed.add(subjectOf(target));
  // This also makes defined stores note their copies from here on.
  targets.forEach(storesBehind);
  listings.set(hot.data, listing);
  return awaitNextRun(listing);
}
