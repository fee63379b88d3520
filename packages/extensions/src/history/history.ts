import type { CycleRecord, Source } from "lumenflux";
import { OUTBOX_LINK } from "../../../common/dist/keys.js";
import { observeStores } from "../../../core/dist/primitives/observe.js";
import { runInQueue } from "../../../core/dist/primitives/queue.js";
import { changesOf, type Change } from "../changes/change.js";
import { hasPendingChanges } from "../optimistic/for-history.js";
import type { OutboxLink } from "../shared/outbox-link.js";
import { createSource, hydratable } from "../shared/source.js";
import { isRegistered, type Store } from "../shared/values.js";
import { Commands, type Grouping } from "./commands.js";
import { checkArguments, typesOf } from "./options.js";
import { Rejections } from "./rejections.js";
import { createStepsSource } from "./steps.js";
import { Timeline, conflicts, isSuperseded, type Step, type StepContent } from "./timeline.js";
import type { HistoryOptions, HistoryWithSteps } from "./types.js";

/**
 * Adds undo and redo to stores of one dispatcher. Each cycle that starts from now on and changes any of them is one
 * step across all of them. `canUndo` and `canRedo` change after the commit, before the stores' subscribers run.
 *
 * An undo puts back the paths that its step changed, and leaves the rest. A load, a server's state, a `restore`, another
 * tab's change or an action in `ignore` is never a step and is never undone: the steps that set one of its paths end.
 *
 * `steps` lists the steps with their labels, and `revert` takes back one of them out of order.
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
  { limit = 100, ignore = [], filter, group, groupTimeout = 1000, label }: HistoryOptions = {},
): HistoryWithSteps {
  const members = (Array.isArray(list) ? list : []) as (Store & { [OUTBOX_LINK]?: OutboxLink })[];
  const outboxes = members.flatMap((member) => member?.[OUTBOX_LINK] ?? []);
  let stores: Store[] = members.filter((member) => !member?.[OUTBOX_LINK]);
  const observed = [...stores, ...outboxes.map(({ queue }) => queue)];
  const dispatcher = checkArguments(observed, limit, groupTimeout);
  const ignoredTypes = typesOf(ignore);
  /** After `unregister`, another store may have the id. A hot update may give a store another generated id. */
  const isInHistory = (id: string): boolean => stores.some((store) => store.id === id && isRegistered(store));
  const timeline = new Timeline(limit);
  const rejections = new Rejections(timeline);
  const report = (error: unknown): void => dispatcher.report("history", error);
  const [source, setState] = createSource({ canUndo: false, canRedo: false }, report);
  const steps = createStepsSource(timeline, report);
  const commands = new Commands({
    dispatcher,
    timeline,
    rejections,
    outbox: outboxes[0],
    isInHistory,
    addStep,
    publish,
  });

  function publish(): void {
    if (outboxes.length) timeline.dropInvalidMutations();
    // In this order, a subscriber of either source finds both up to date.
    steps.markStale();
    setState({ canUndo: !!timeline.next("undo"), canRedo: !!timeline.next("redo") });
    steps.notify();
  }

  /** False for what no undo may touch: a load, a server's data, another history's undo, an ignored action. */
  function isUsersEdit(cycle: CycleRecord): boolean {
    const { origin, type, steps: actions } = cycle;
    // The outboxes of one dispatcher all give the same answer.
    if (outboxes[0]?.mayBeStep(cycle) === false) return false;
    if (origin !== "action") return origin === "late-write";
    // A transaction is ignored only if all its actions are.
    return (actions ?? [{ type }]).some((action) => !ignoredTypes.has(action.type));
  }

  function onRecord(cycle: CycleRecord): void {
    if (cycle.failed) return;
    const changes = changesOf(dispatcher, cycle).filter(({ storeId }) => isInHistory(storeId));
    if (commands.isOwn(cycle)) commands.finish(cycle, changes);
    else if (cycle.origin === "taken-back") {
      const rejected = (cycle.takesBack ?? []).flatMap((record) => changesOf(dispatcher, record));
      rejections.onTakeBack(rejected, changes);
    } else if (cycle.origin === "reset") timeline.endStepsOf(changes.map(({ storeId }) => storeId));
    else if (isUsersEdit(cycle)) addEdit(cycle, changes);
    else timeline.end(conflicts, changes);
    if (!hasPendingChanges(dispatcher)) rejections.clear();
    publish();
  }

  function addEdit(record: CycleRecord, changes: Change[]): void {
    // Each outbox lists the mutations of all outboxes from its copy of Lumenflux, so that they keep their order.
    const mutations = [...new Set(outboxes.flatMap((outbox) => outbox.mutationsIn(record)))];
    if (!mutations.length && !changes.some(({ delta }) => delta)) return;
    const isOneMutation = mutations.length && record.steps!.length === 1;
    const cycle = isOneMutation ? { ...record, payload: mutations[0]!.input } : record;
    // An undo may overwrite what a filtered cycle has done, so a step ends only if it has nothing left to undo.
    if (filter && !filter(cycle)) return timeline.end(isSuperseded, changes);
    addStep(cycle, { changes, mutations, reverts: undefined }, { key: group?.(cycle), timeout: groupTimeout });
  }

  function addStep(cycle: CycleRecord, content: StepContent, { key, timeout }: Grouping, undone?: Step): void {
    // While a rejection may come, the changes are tracked and not combined, so that each can be corrected.
    const mayCombine = !hasPendingChanges(dispatcher);
    const { start, duration } = cycle;
    const until = start + duration + timeout;
    const step = timeline.add(content, { key, start, until, mayCombine }, () => labelOf(cycle));
    if (!mayCombine) rejections.track(step, content.changes, undone?.changes);
  }

  /** A fault in `label` must not cost the user the step. */
  function labelOf(cycle: CycleRecord): string {
    try {
      return label?.(cycle) ?? cycle.type;
    } catch (error) {
      report(error);
      return cycle.type;
    }
  }

  function onUnregister(store: Store): void {
    stores = stores.filter((other) => other !== store);
    timeline.dropChangesOf(store.id);
  }

  function clear(): void {
    timeline.clear();
    rejections.clear();
    publish();
  }

  const observer = observeStores(dispatcher, observed, { onRecord, onUnregister });
  return {
    ...hydratable(source),
    undo: () => commands.undoOrRedo("undo"),
    redo: () => commands.undoOrRedo("redo"),
    steps: steps.source,
    revert: (step) => commands.revert(step),
    clear: () => runInQueue(dispatcher, clear),
    off() {
      observer.off();
      clear();
    },
  };
}
