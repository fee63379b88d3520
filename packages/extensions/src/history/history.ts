import { dispatcherOf, type CycleRecord, type Dispatcher, type Source } from "lumenflux";
import { ACTION_TYPE, OUTBOX_LINK } from "../../../common/dist/keys.js";
import { overlaps, uproots } from "../../../common/dist/paths/overlap.js";
import { changesOf } from "../changes/change.js";
import { checks } from "../changes/checks.js";
import { doubt, isInDoubt } from "../changes/doubt.js";
import { invalidOption, withCode } from "../shared/errors.js";
import type { OutboxLink } from "../shared/outbox-link.js";
import { createSource } from "../shared/source.js";
import { isRegistered, type Fields, type Store } from "../shared/values.js";
import { Timeline, type Direction, type Step } from "./timeline.js";
import type { HistoryOptions, UndoHistory } from "./types.js";

/**
 * Adds undo and redo to stores of one dispatcher. Each cycle that starts from now on and changes any of them is one
 * step across all of them. `canUndo` and `canRedo` change after the commit, before the stores' subscribers run.
 *
 * An undo puts back the paths that its step changed, and leaves the rest. A load, a server's state, a `restore`, another
 * tab's change or an action in `ignore` is never a step and is never undone: the steps that set one of its paths end.
 *
 * The list may hold an outbox. Each of its mutations that has the option `undo` is then a step.
 *
 * @example
 * ```ts
 * import { registerStore } from "lumenflux";
 * import { createHistory } from "lumenflux/history";
 *
 * const note = registerStore({
 *   init: () => "",
 *   actions: {
 *     write(text: string) {
 *       this.nextState(text);
 *     },
 *   },
 * });
 * const edits = createHistory([note]);
 * note.actions.write("Buy tea");
 * edits.undo();
 * ```
 */
export function createHistory(
  list: readonly (
    { readonly id: string; getState(): unknown } | (Source & { readonly mutation: unknown; readonly view: unknown })
  )[],
  { limit = 100, ignore = [], filter, group, groupTimeout = 1000 }: HistoryOptions = {},
): UndoHistory {
  const members = (Array.isArray(list) ? list : []) as (Store & { [OUTBOX_LINK]?: OutboxLink })[];
  const outboxes = members.flatMap((member) => member?.[OUTBOX_LINK] ?? []);
  const stores = members.filter((member) => !member?.[OUTBOX_LINK]);
  const dispatcher = checkArguments([...stores, ...outboxes.map(({ queue }) => queue)], limit, groupTimeout);
  const ignored = typesOf(ignore);
  const byId = new Map(stores.map((store) => [store.id, store]));
  /** After `unregister`, a store that is not ours may have the id. */
  const isOurs = (id: string): boolean => byId.has(id) && isRegistered(byId.get(id)!);
  const timeline = new Timeline(limit, groupTimeout);
  const report = (error: unknown): void => dispatcher.report("history", error);
  const [source, setState] = createSource({ canUndo: false, canRedo: false }, report);
  /** The undo or redo under way, known by the object that it gave to `restore`. */
  let moving: { states: Fields; direction: Direction } | undefined;

  function publish(): void {
    if (outboxes.length) timeline.dropInvalidMutations();
    setState({ canUndo: timeline.undo.length > 0, canRedo: timeline.redo.length > 0 });
  }

  function isOwnAction(cycle: CycleRecord): boolean {
    const { origin, type, steps } = cycle;
    if (outboxes[0]?.mayBeStep(cycle) === false) return false;
    if (origin !== "action") return origin === "late-write";
    return (steps ?? [{ type }]).some((action) => !ignored.has(action.type));
  }

  function record(cycle: CycleRecord): void {
    if (cycle.failed) return;
    const changes = changesOf(cycle).filter(({ id }) => isOurs(id));
    const mutations = outboxes.flatMap((outbox) => outbox.mutationsIn(cycle));
    timeline.isInDoubt = isInDoubt(dispatcher);
    if (moving && cycle.payload === moving.states) {
      timeline.move(moving.direction, changes);
      moving = undefined;
    } else if (cycle.origin === "taken-back") {
      // Another copy of the library corrects no step of this one, so the steps on those paths have to end.
      const foreign = (cycle.takesBack ?? []).flatMap(changesOf).filter(({ isRefused }) => !isRefused);
      if (foreign.length) timeline.protect([...foreign, ...changes], overlaps);
      timeline.amend();
    } else if (cycle.origin === "reset") timeline.forget(changes.map(({ id }) => id));
    else if (!isOwnAction(cycle)) timeline.protect(changes, overlaps);
    else if (mutations.length || changes.some(({ now }) => now.delta)) {
      // Putting back an item that has been moved or removed since would double it.
      if (filter && !filter(cycle)) timeline.protect(changes, uproots);
      else timeline.add(changes, mutations, group?.(cycle), cycle.start, cycle.start + cycle.duration);
    }
    publish();
  }

  /** The step is chosen when its turn in the queue comes, so that earlier actions, undos and redos count. */
  function move(direction: Direction): void {
    let states: Fields | undefined;
    let step: Step | undefined;
    const plan = (): Fields | undefined => {
      step = timeline[direction].at(-1);
      if (!step) return (states = undefined);
      if (!step.changes.length) return void timeline.move(direction, []);
      const current = dispatcher.snapshot();
      const reverted = new Map<string, unknown>();
      for (const change of [...step.changes].reverse()) {
        const { id } = change;
        if (!Object.hasOwn(current, id) || !isOurs(id)) continue;
        reverted.set(id, change.revert(reverted.has(id) ? reverted.get(id) : current[id]));
        checks.reverting?.(dispatcher, id, change.now.delta, reverted.get(id));
      }
      states = Object.fromEntries(reverted);
      moving = { states, direction };
      return states;
    };
    const send = (): Promise<void> => dispatcher.restore(plan, { type: `@${direction}`, origin: "undo" });
    if (doubt.include) doubt.include(dispatcher, ({ payload }) => !!states && payload === states, send);
    else void send();
    void outboxes[0]?.replay(direction, () => step?.mutations ?? []).then(publish);
  }

  function forget(): undefined {
    timeline.clear();
    publish();
  }

  const observer = dispatcher.observe(record);
  return {
    ...source,
    undo: () => move("undo"),
    redo: () => move("redo"),
    clear: () => void dispatcher.restore(forget),
    off() {
      observer.off();
      forget();
    },
  };
}

/** Returns the dispatcher that all stores are on. */
function checkArguments(stores: readonly { readonly id: string }[], limit: number, groupTimeout: number): Dispatcher {
  const [first] = stores;
  if (!first) throw invalidOption("createHistory() takes an array of one or more stores");
  const stranger = stores.find((store) => dispatcherOf(store) !== dispatcherOf(first));
  if (stranger) {
    const message = `Store "${stranger.id}" is not on the dispatcher of "${first.id}": give each its own history`;
    throw withCode("other-dispatcher", new TypeError(message));
  }
  if (!(limit >= 1 && Math.floor(limit) === limit)) {
    throw invalidOption(`A history's limit must be a whole number from 1 up, not ${String(limit)}`, RangeError);
  }
  if (!(groupTimeout >= 0)) {
    throw invalidOption(`A history's groupTimeout must be 0 ms or more, not ${String(groupTimeout)}`, RangeError);
  }
  return dispatcherOf(first);
}

function typesOf(helpers: NonNullable<HistoryOptions["ignore"]>): Set<unknown> {
  const typeOf = (helper?: { [ACTION_TYPE]?: string }): unknown => helper?.[ACTION_TYPE];
  const types = new Set(Array.isArray(helpers) ? helpers.map(typeOf) : [undefined]);
  if (types.has(undefined)) {
    throw invalidOption("A history's ignore must be an array of action helpers, such as [store.actions.name]");
  }
  return types;
}
