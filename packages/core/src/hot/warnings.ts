// What an edit in a page may get wrong with no error. Only the `development` entry point brings this in.
import { VIEWER, type ViewerCallback } from "../../../common/dist/keys.js";
import { createWarn } from "../checks/warn.js";
import { defaultEngine } from "../engine/engine.js";
import { type Listener, lastSubscription } from "../engine/listeners.js";
import type { Store } from "../engine/model.js";
import { findStore } from "../store/register.js";
import type { Definition } from "../types/erased.js";
import { madeBy } from "./ledger.js";
import type { Entry } from "./site.js";
import { blueprintOf, isClassStore, outlineOf, storesBehind, subjectOf } from "./targets.js";

const warn = /* @__PURE__ */ createWarn();

function nameOf({ target, definition }: Entry): string {
  const id = definition.id ?? storesBehind(target)[0]?.id;
  return id === undefined ? "A defined store" : `Store "${id}"`;
}

const codeOf = (definition: Definition): string =>
  String([outlineOf(definition), Object.values(definition.actions ?? {})]);

/** Stores with no id and one outline are matched by their order. That is in doubt if one has the code that another had. */
function checkAlike(entry: Entry, earlier: readonly Entry[]): void {
  const { target, definition, engine, run } = entry;
  if (definition.id !== undefined || isClassStore(subjectOf(target))) return;
  const isRival = (other: Entry): boolean =>
    other.definition.id === undefined &&
    other.engine === engine &&
    // A removed store has no state to give away.
    !findStore(other.target)?.removed &&
    subjectOf(other.target) !== subjectOf(target) &&
    codeOf(other.definition) === codeOf(definition);
  if (!earlier.some(isRival)) return;
  const message =
    `${nameOf(entry)} in ${run.file} has no id and looks like another there, so an edit can give it the other's ` +
    "state or handlers. Give each an id, and reload the page.";
  warn("alike-stores", [run.file, outlineOf(definition)], () => message);
}

/** A defined store's wrappers, which tell whether one has been made on a dispatcher of another copy of Lumenflux. */
class Wrappers extends WeakMap<object, object> {
  hasForeign = false;

  override set(dispatcher: object, wrapper: object): this {
    this.hasForeign ||= !findStore(wrapper);
    return super.set(dispatcher, wrapper);
  }
}

function checkForeign(entry: Entry): void {
  const blueprint = blueprintOf(entry.target);
  if (!blueprint) return;
  // A blueprint is seen here before its first `in()`, and later runs of its file take it over.
  if (!(blueprint.wrappers instanceof Wrappers)) blueprint.wrappers = new Wrappers();
  else if (blueprint.wrappers.hasForeign) {
    const message =
      `${nameOf(entry)} keeps its old handlers on a dispatcher of another copy of Lumenflux. ` +
      `Reload the page to use the edit of ${entry.run.file} there.`;
    warn("not-swapped", [entry.run.file, nameOf(entry)], () => message);
  }
}

/** Whether a subscription after the one with the order `mark` repeats an older one. Views end their own. */
function hasDoubled({ listeners }: Store, mark: number): boolean {
  const keyOf = ({ event, subscriber }: Listener): string => String([event, subscriber]);
  const older = new Set<string>();
  for (let listener = listeners.newer; listener !== listeners; listener = listener.newer) {
    if ((listener.subscriber as ViewerCallback)[VIEWER]) continue;
    if (listener.order <= mark) older.add(keyOf(listener));
    else if (older.has(keyOf(listener))) return true;
  }
  return false;
}

function checkSubscriptions(file: string, mark: number): void {
  const made = madeBy(file)!.flatMap(({ target }) => storesBehind(target));
  const stores = new Set([...made, ...defaultEngine.storesById.values()]);
  for (const { id } of [...stores].filter((store) => hasDoubled(store, mark))) {
    const message =
      `An edit ran ${file} again and repeated a subscription to store "${id}", whose callback now runs more than ` +
      "once. Move the subscription to a file that the edit does not run again, and reload the page.";
    warn("doubled-subscription", [file, id], () => message);
  }
}

/** Called as a run of a file makes its first store, before the ledger knows of it. Returns what checks each store of that run. */
export function checkRun(file: string): (entry: Entry) => void {
  const earlier = madeBy(file);
  const mark = lastSubscription;
  if (earlier) void Promise.resolve().then(() => checkSubscriptions(file, mark));
  return (entry) => {
    checkAlike(entry, earlier ?? []);
    checkForeign(entry);
  };
}
