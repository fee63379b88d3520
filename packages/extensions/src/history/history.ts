import { dispatcherOf, type CycleRecord } from "lumenflux";
import { invalidOption, withCode } from "../shared/errors.js";
import { createSource } from "../shared/source.js";
import { isRegistered, type Fields } from "../shared/values.js";
import { isEmpty, revert, type Step } from "./change.js";
import { Timeline } from "./timeline.js";
import type { HistoryOptions, UndoHistory } from "./types.js";

/**
 * Adds undo and redo to stores of one dispatcher. Each cycle that starts from now on and changes any of them is one
 * step across all of them. `canUndo` and `canRedo` change after the commit, before the stores' subscribers run.
 *
 * A load, a server's state, a `restore` or another tab's change is never a step and is never undone: the steps that set the same
 * top-level fields are forgotten instead.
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
  stores: readonly { readonly id: string; getState(): unknown }[],
  { limit = 100, filter, group, groupTimeout = 1000 }: HistoryOptions = {},
): UndoHistory {
  checkArguments(stores, limit, groupTimeout);
  const dispatcher = dispatcherOf(stores[0]!);
  const byId = new Map(stores.map((store) => [store.id, store]));
  /** After `unregister`, a store that is not ours may have the id. */
  const isOurs = (id: string): boolean => byId.has(id) && isRegistered(byId.get(id)!);
  const timeline = new Timeline(limit, groupTimeout);
  const report = (error: unknown): void => dispatcher.report("history", error);
  const [source, setState] = createSource({ canUndo: false, canRedo: false }, report);
  const publish = (): void => setState({ canUndo: timeline.undo.length > 0, canRedo: timeline.redo.length > 0 });
  /** The undo or redo under way, known by the object that it gave to `restore`. */
  let moving: { states: Fields; direction: "undo" | "redo" } | undefined;

  function record(cycle: CycleRecord): void {
    if (cycle.failed) return;
    // Only the two states are kept, not the record with its payload.
    const changed = cycle.stores.filter((store) => isOurs(store.id) && !isEmpty(store));
    const step: Step = new Map(changed.map(({ id, before, after }) => [id, { before, after }]));
    if (moving && cycle.payload === moving.states) {
      timeline.move(moving.direction, step);
      moving = undefined;
    } else if (cycle.origin === "reset") {
      for (const { id } of cycle.stores) if (isOurs(id)) timeline.forget((step) => step.has(id));
    } else if (cycle.origin !== "action" && cycle.origin !== "late-write") {
      for (const [id, change] of step) timeline.protect(id, change);
    } else if (step.size && (!filter || filter(cycle))) {
      timeline.add(step, group?.(cycle), cycle.start, cycle.start + cycle.duration);
    }
    publish();
  }

  /** The step is chosen when its turn in the queue comes, so that earlier actions, undos and redos count. */
  function move(direction: "undo" | "redo"): void {
    const plan = (): Fields | undefined => {
      const step = timeline[direction].at(-1);
      if (!step) return undefined;
      const current = dispatcher.snapshot();
      const registered = [...step].filter(([id]) => Object.hasOwn(current, id) && isOurs(id));
      const states = Object.fromEntries(registered.map(([id, change]) => [id, revert(current[id], change)]));
      moving = { states, direction };
      return states;
    };
    void dispatcher.restore(plan, { type: `@${direction}`, origin: "undo" });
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

function checkArguments(stores: readonly { readonly id: string }[], limit: number, groupTimeout: number): void {
  const [first] = Array.isArray(stores) ? (stores as { id: string }[]) : [];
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
}
