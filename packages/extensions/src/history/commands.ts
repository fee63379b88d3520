// Undo, redo and revert. Each queues a cycle that takes back a step's changes to the stores, and then a transaction that
// takes back its mutations. The step is chosen when the first of these has its turn, so that all earlier work counts.
import type { CycleRecord, Dispatcher } from "lumenflux";
import { findCommitted } from "../../../core/dist/primitives/committed.js";
import { prepareRestore } from "../../../core/dist/primitives/own-cycle.js";
import type { Change } from "../changes/change.js";
import { checks } from "../changes/checks.js";
import { hasPendingChanges, optimisticContext, upToDate } from "../optimistic/for-history.js";
import type { OutboxLink } from "../shared/outbox-link.js";
import type { Fields } from "../shared/values.js";
import { checkStep } from "./options.js";
import type { Rejections } from "./rejections.js";
import { conflicts, type Direction, type Step, type StepContent, type Timeline } from "./timeline.js";
import type { HistoryStep } from "./types.js";

/** The cycles that follow with the same key, each within the timeout, join a new step. */
export interface Grouping {
  readonly key: unknown;
  readonly timeout: number;
}

/** What the commands need of their history. */
interface Recording {
  readonly dispatcher: Dispatcher;
  readonly timeline: Timeline;
  readonly rejections: Rejections;
  /** Any outbox can replay the mutations of all. */
  readonly outbox: OutboxLink | undefined;
  readonly isInHistory: (storeId: string) => boolean;
  /** `undone` is the step whose changes the new one has taken back. */
  readonly addStep: (cycle: CycleRecord, content: StepContent, grouping: Grouping, undone?: Step) => void;
  readonly publish: () => void;
}

/** A command's cycle that has begun. */
interface Running {
  readonly isOwn: (cycle: CycleRecord) => boolean;
  readonly onCommit: (cycle: CycleRecord, changes: Change[]) => void;
}

export class Commands {
  readonly #recording: Recording;
  #running: Running | undefined;

  constructor(recording: Recording) {
    this.#recording = recording;
  }

  isOwn(cycle: CycleRecord): boolean {
    return !!this.#running?.isOwn(cycle);
  }

  /** Updates the timeline once a command's own cycle has committed these changes. */
  finish(cycle: CycleRecord, changes: Change[]): void {
    const { onCommit } = this.#running!;
    this.#running = undefined;
    onCommit(cycle, changes);
  }

  undoOrRedo(direction: Direction): void {
    const { dispatcher, timeline, rejections, outbox, publish } = this.#recording;
    let mutations: Step["mutations"] = [];
    this.#restoreWithout(
      `@${direction}`,
      () => timeline.next(direction),
      (step, changes, cycle) => {
        mutations = step.mutations;
        if (cycle && hasPendingChanges(dispatcher)) rejections.use(direction, step, changes);
        else timeline.use(direction, step, changes);
        if (!cycle && !mutations.length) publish();
      },
    );
    void outbox?.replay(direction, () => mutations).then(publish);
  }

  revert(handle: HistoryStep): void {
    checkStep(handle);
    const { timeline, outbox, addStep } = this.#recording;
    /** Makes one step of both cycles. */
    const grouping: Grouping = { key: {}, timeout: Infinity };
    const addRevert = (cycle: CycleRecord, content: Omit<StepContent, "reverts">, undone?: Step): void =>
      addStep({ ...cycle, payload: handle }, { ...content, reverts: handle }, grouping, undone);

    let mutations: Step["mutations"] = [];
    this.#restoreWithout(
      "@revert",
      () => timeline.findRevertible(handle),
      (step, changes, cycle) => {
        mutations = step.mutations.map((mutation) => mutation.invert()).reverse();
        if (changes.some(({ delta }) => delta)) addRevert(cycle!, { changes, mutations: [] }, step);
      },
    );
    void outbox?.replay("revert", () => {
      this.#running = {
        isOwn: (cycle) => outbox.mutationsIn(cycle).some((mutation) => mutations.includes(mutation)),
        onCommit(cycle, changes) {
          // As in an undo, the ordinary actions that an opposite sends are no part of a step.
          timeline.end(conflicts, changes);
          addRevert(cycle, { changes: [], mutations });
        },
      };
      return mutations;
    });
  }

  /** @param onRestored - Gets no cycle if the step has only mutations, or its stores have been unregistered. */
  #restoreWithout(
    type: string,
    chooseStep: () => Step | undefined,
    onRestored: (step: Step, changes: Change[], cycle?: CycleRecord) => void,
  ): void {
    const { dispatcher } = this.#recording;
    const getStates = (): Fields | undefined => {
      const step = chooseStep();
      if (!step) return undefined;
      const states = this.#statesWithout(step);
      if (!Object.keys(states).length) return void onRestored(step, []);
      this.#running = { isOwn: restore.isOwn, onCommit: (cycle, changes) => onRestored(step, changes, cycle) };
      return states;
    };
    const restore = prepareRestore(dispatcher, getStates, { type, origin: "undo" });
    // Called from an effect's `optimistic`, the undo is itself an optimistic change.
    if (optimisticContext.includeCycle) optimisticContext.includeCycle(dispatcher, restore);
    else void restore.send();
  }

  /** The states of a step's stores with that step taken back. */
  #statesWithout({ changes }: Step): Fields {
    const { dispatcher, isInHistory } = this.#recording;
    const states = new Map<string, unknown>();
    for (const change of changes.map(upToDate).reverse()) {
      const id = change.storeId;
      const committed = findCommitted(dispatcher, id);
      if (!committed || !isInHistory(id)) continue;
      states.set(id, change.revert(states.has(id) ? states.get(id) : committed.state));
      checks.reverted?.(dispatcher, change, states.get(id));
    }
    return Object.fromEntries(states);
  }
}
