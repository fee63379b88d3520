// Vite runs a store's file again on many occasions of which it tells `hotReload` nothing: the file has no such line, is
// in a circle of imports, or is on a server. The call stack tells that from a duplicate id: only a later run of the
// file that made a store may make it again.
import { defaultEngine } from "../engine/engine.js";
import type { Engine, Store } from "../engine/model.js";
import { watchDefined } from "../scope.js";
import { addStore, registerWith, removeNow, storeOf, unregister } from "../store/register.js";
import type { Definition } from "../types/erased.js";
import { fileOf, findEarlier, forget, noteRun, record, unclaimed } from "./ledger.js";
import { initialiseAgain, restart } from "./restart.js";
import type { Entry, Run, Site, SiteFinder } from "./site.js";
import { merge, swap } from "./swap.js";
import { givenId, isClassStore, outlineOf, storesBehind, subjectOf } from "./targets.js";

declare const location: { reload(): void };

const finders = /* @__PURE__ */ new Set<SiteFinder>();

/** The stores and blueprints that have been given to `hotReload`, which then sees to their removal. */
export const listed = /* @__PURE__ */ new WeakSet<object>();

/** Each definition that `defineStore` has been given, with the first one that stood in its place. */
const ancestors = /* @__PURE__ */ new WeakMap<Definition, Definition>();

/** Whether Vite is running a file with the hot-reload line again, and will say how that ended. */
let isUpdating = false;

/** The hosts in which importers hold something that could not be swapped. */
const outdated = /* @__PURE__ */ new Set<Run["host"]>();

export function currentSite(): Site | undefined {
  for (const find of finders) {
    const site = find();
    if (!site) continue;
    if (noteRun(site.run)) void Promise.resolve().then(() => isUpdating || clearUp());
    return site;
  }
  return undefined;
}

export function startUpdate(): void {
  isUpdating = true;
}

/** Returns whether the file's importers have to run again. After a failure, that waits for the edit that mends it. */
export function endUpdate(succeeded: boolean): boolean {
  isUpdating = false;
  return succeeded && clearUp();
}

/** Removes the stores that their files no longer make, and reloads an outdated page. Returns whether a server is. */
function clearUp(): boolean {
  for (const entry of unclaimed()) {
    const { target, run, indirect } = entry;
    // A test may still be using what it imported before `resetModules`.
    if (run.host === "vitest" || indirect || listed.has(subjectOf(target))) continue;
    forget(entry);
    storesBehind(target).forEach(unregister);
    outdated.add(run.host);
  }
  if (outdated.delete("page")) location.reload();
  return outdated.delete("server");
}

/** A swap keeps the state, which may not suit the new `init`. */
function reviewState({ target, definition: former, run }: Entry): void {
  const subject = subjectOf(target);
  const isEdited = String(subject.definition.init) !== String(former.init);
  if (run.host === "page") {
    if (isEdited && !listed.has(subject)) outdated.add(run.host);
    return;
  }
  // A server has no page to reload. Of a defined store's copies, the others belong to requests.
  const lasting = storesBehind(target).filter((store) => store === subject || store.engine === defaultEngine);
  for (const store of lasting) if (isEdited || store.origin === "init") initialiseAgain(store);
}

function registerAgain(earlier: Entry, definition: Definition): object {
  const store = storeOf(earlier.target);
  const { host } = earlier.run;
  if (host === "vitest") {
    return givenId(definition) === undefined ? addStore(store.engine, definition) : restart(store, definition);
  }
  if (isClassStore(store)) {
    const wrapper = restart(store, definition);
    storeOf(wrapper).listeners = store.listeners;
    outdated.add(host);
    return wrapper;
  }
  const wrapper = swap(store, definition);
  reviewState(earlier);
  return wrapper;
}

/** Frees an id whose store has gone from its file, as when it has moved or become a defined store. */
function freeId(taken: Store, definition: Definition, { file, host }: Run): void {
  if (host === "vitest") return;
  if (unclaimed().some(({ target }) => storesBehind(target).includes(taken))) {
    removeNow(taken);
    outdated.add(host);
    return;
  }
  // Its former file may have dropped out of the page. If not, the duplicate is refused after the reload too.
  const mayHaveMoved = fileOf(taken.definition) !== file && outlineOf(taken.definition) === outlineOf(definition);
  if (mayHaveMoved && isUpdating && host === "page") location.reload();
}

function register(engine: Engine, definition: Definition): object {
  const taken = engine.storesById.get(definition.id!);
  const ancestor = ancestors.get(definition);
  // Only Vitest leaves a defined store's copies with an earlier definition.
  if (ancestor && taken && taken.definition !== definition && ancestors.get(taken.definition) === ancestor) {
    return restart(taken, definition);
  }
  const site = ancestor && !taken ? undefined : currentSite();
  if (!site) return addStore(engine, definition);

  const earlier = ancestor ? undefined : findEarlier(site.run, engine, definition);
  if (taken && !taken.replace && !earlier) freeId(taken, definition, site.run);
  const wrapper = earlier ? registerAgain(earlier, definition) : addStore(engine, definition);
  if (earlier) forget(earlier);
  if (!ancestor) record({ ...site, target: wrapper, definition, engine });
  return wrapper;
}

function define(defined: object): void {
  const { definition } = subjectOf(defined);
  const site = currentSite();
  const earlier = site && findEarlier(site.run, undefined, definition);
  ancestors.set(definition, (earlier && ancestors.get(earlier.definition)) ?? definition);
  if (!site) return;
  if (site.run.host !== "vitest") {
    // This also makes it note its copies from here on.
    storesBehind(defined);
    if (earlier) {
      merge(earlier.target, defined);
      reviewState(earlier);
    }
  }
  if (earlier) forget(earlier);
  record({ ...site, target: defined, definition, engine: undefined });
}

/** Follows the runs of files in the host that `finder` knows. Elsewhere, a registration is what it was. */
export function watchReruns(finder: SiteFinder): void {
  finders.add(finder);
  registerWith(register);
  watchDefined(define);
}
