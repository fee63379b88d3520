// The steps that can be undone and those that can be redone. A step that "ends" is dropped, and what it did stays.
//
//   add(A), add(B)        undo: [A, B]   redo: []
//   use("undo", B, B⁻¹)   undo: [A]      redo: [B⁻¹]    B⁻¹ is what the undo changed. A redo reverts that.
//   end(conflicts, P)     undo: []       redo: [B⁻¹]    P is a server's push to a path that A had set.
import { overlaps, supersedes } from "../../../common/dist/paths/overlap.js";
import type { Change } from "../changes/change.js";
import type { UndoableMutation } from "../shared/outbox-link.js";
import { combine } from "./combine.js";
import type { HistoryStep } from "./types.js";

export type Direction = "undo" | "redo";

export interface Step {
  /** What users see of it. It stays the same object through undo and redo. */
  readonly handle: HistoryStep;
  /** If `history.revert` has made this step, the step that it takes back. */
  readonly reverts: HistoryStep | undefined;
  /** Oldest first. */
  changes: readonly Change[];
  /** An outbox's mutations, oldest first. They change no store, so they conflict with no change of a store. */
  mutations: readonly UndoableMutation[];
  /** Only a step that is set aside has this. It has been used, but keeps its place for as long as this returns true. */
  mayReturn?: (() => boolean) | undefined;
}

export type StepContent = Pick<Step, "changes" | "mutations" | "reverts">;

/** Cycles in a row with the same key become one step. */
export interface Group {
  /** `undefined`, `null` and `false` are no key. */
  readonly key: unknown;
  /** When this cycle started, and the time before which the next one has to start. */
  readonly start: number;
  readonly until: number;
  /** Whether the step may hold one change for each store, in place of one for each cycle. */
  readonly mayCombine: boolean;
}

const DIRECTIONS = ["undo", "redo"] as const;

const isAvailable = (step: Step): boolean => !step.mayReturn;
const isAvailableOrMayReturn = (step: Step): boolean => step.mayReturn?.() ?? true;
const hasContent = ({ changes, mutations }: Step): boolean => changes.length + mutations.length > 0;
const withoutEmpty = (changes: readonly Change[]): Change[] => changes.filter(({ delta }) => delta);

/** A revert that has itself been reverted does not count. */
const isReverted = (handle: HistoryStep, steps: readonly Step[]): boolean =>
  steps.some((step) => step.reverts === handle && !isReverted(step.handle, steps));

/** Whether changes that came after a step, and that stay for good, end that step. */
export type EndTest = (step: Step, later: readonly Change[]) => boolean;

export const conflicts: EndTest = ({ changes }, later) =>
  changes.some((change) => later.some((other) => change.conflictsWith(other, overlaps)));

export const isSuperseded: EndTest = ({ changes, mutations }, later) =>
  !mutations.length && changes.every((change) => later.some((other) => change.conflictsWith(other, supersedes)));

export class Timeline {
  /** In each list, the step that comes next is the last. */
  readonly #steps: Record<Direction, Step[]> = { undo: [], redo: [] };
  readonly #limit: number;
  /** While this is false, as it mostly is, adding or using a step does not go through the others. */
  #mayHaveSetAside = false;
  /** The newest step and its group, while later cycles may still join that step. */
  #open: (Group & { step: Step }) | undefined;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** The step that an undo or a redo would take back. */
  next(direction: Direction): Step | undefined {
    const steps = this.#steps[direction];
    let index = steps.length - 1;
    while (steps[index]?.mayReturn) index--;
    return steps[index];
  }

  /** The steps that can be undone or redone, with the next one last. */
  available(direction: Direction): Step[] {
    return this.#steps[direction].filter(isAvailable);
  }

  /** The step with this handle, unless it has been undone, has ended, or is already reverted. */
  findRevertible(handle: HistoryStep): Step | undefined {
    const steps = this.available("undo");
    return isReverted(handle, steps) ? undefined : steps.find((step) => step.handle === handle);
  }

  has(step: Step): boolean {
    return DIRECTIONS.some((direction) => this.#steps[direction].includes(step));
  }

  /** Gives the step that holds what a cycle did: a new one, or the newest. Nothing can be redone after that. */
  add({ changes, mutations, reverts }: StepContent, group: Group, getLabel: () => string): Step {
    const open = this.#open;
    let step: Step;
    if (open && open.step === this.next("undo") && Object.is(open.key, group.key) && group.start < open.until) {
      const all = [...open.step.changes, ...withoutEmpty(changes)];
      step = open.step;
      step.changes = group.mayCombine ? combine(all) : all;
      step.mutations = [...step.mutations, ...mutations];
      this.#removeNext("undo");
    } else {
      step = { handle: { label: getLabel() }, reverts, changes: withoutEmpty(changes), mutations };
    }
    // A group can cancel itself out, as typing a letter and deleting it does.
    if (hasContent(step)) this.#steps.undo.push(step);
    this.#steps.redo = [];
    this.#dropExpired();
    this.#applyLimit("undo");
    this.#open = group.key === undefined || group.key === null || group.key === false ? undefined : { ...group, step };
    return step;
  }

  /**
   * The next step, `used`, has been taken back by these changes, which become a step in the other direction. It gives
   * that step.
   *
   * @param mayReturn - Sets the used step aside, in case the undo or redo is itself taken back. See `putBack`.
   */
  use(direction: Direction, used: Step, changes: readonly Change[], mayReturn?: () => boolean): Step {
    this.#dropExpired();
    if (mayReturn) {
      used.mayReturn = mayReturn;
      this.#mayHaveSetAside = true;
    } else this.#removeNext(direction);
    const { handle, reverts, mutations } = used;
    const inverse: Step = { handle, reverts, changes: withoutEmpty(changes), mutations };
    if (hasContent(inverse)) this.#steps[direction === "undo" ? "redo" : "undo"].push(inverse);
    this.#open = undefined;
    return inverse;
  }

  /** Makes a step that was set aside available again. It has no effect on a step that has ended meanwhile. */
  putBack(direction: Direction, step: Step): void {
    step.mayReturn = undefined;
    this.#applyLimit(direction);
  }

  /**
   * Ends the steps for which the test holds. What an ended step did now stays for good too, so it can end the steps
   * that are further from the present.
   */
  end(test: EndTest, later: readonly Change[]): void {
    const ended = new Set<Step>();
    for (const direction of DIRECTIONS) {
      const permanent = [...later];
      for (const step of this.#steps[direction].filter(isAvailableOrMayReturn).reverse()) {
        if (!test(step, permanent)) continue;
        ended.add(step);
        permanent.push(...step.changes);
      }
    }
    if (ended.size) this.#keep((step) => !ended.has(step));
  }

  /** Ends the steps that changed any of these stores, and all steps that are further from the present. */
  endStepsOf(storeIds: readonly string[]): void {
    const isAffected = (step: Step): boolean =>
      isAvailableOrMayReturn(step) && step.changes.some(({ storeId }) => storeIds.includes(storeId));
    for (const steps of Object.values(this.#steps)) steps.splice(0, steps.map(isAffected).lastIndexOf(true) + 1);
  }

  /** Replaces each change with a corrected one. The available steps that are left empty end. */
  correctChanges(correct: (change: Change) => Change): void {
    for (const step of Object.values(this.#steps).flat()) {
      const changes = step.changes.map(correct);
      step.changes = isAvailable(step) ? withoutEmpty(changes) : changes;
    }
    this.#keep(hasContent);
  }

  /** Lets go of a store's states. A step that has nothing else is still used up by an undo or a redo. */
  dropChangesOf(storeId: string): void {
    for (const step of Object.values(this.#steps).flat()) {
      step.changes = step.changes.filter((change) => change.storeId !== storeId);
    }
    this.#open = undefined;
  }

  /** Drops the mutations that can no longer be undone or redone, and the steps that have nothing else. */
  dropInvalidMutations(): void {
    const isValid = (mutation: UndoableMutation): boolean => mutation.isValid();
    for (const step of [...this.#steps.undo, ...this.#steps.redo]) {
      if (!step.mutations.every(isValid)) step.mutations = step.mutations.filter(isValid);
    }
    this.#keep(hasContent);
  }

  clear(): void {
    this.#keep(() => false);
    this.#open = undefined;
  }

  #applyLimit(direction: Direction): void {
    const steps = this.#steps[direction];
    let available = (this.#mayHaveSetAside ? steps.filter(isAvailable) : steps).length;
    while (available-- > this.#limit) steps.splice(steps.findIndex(isAvailable), 1);
  }

  #removeNext(direction: Direction): void {
    const steps = this.#steps[direction];
    steps.splice(steps.lastIndexOf(this.next(direction)!), 1);
  }

  /** Drops the steps that were set aside and can no longer return. */
  #dropExpired(): void {
    if (!this.#mayHaveSetAside) return;
    this.#keep(isAvailableOrMayReturn);
    this.#mayHaveSetAside = !Object.values(this.#steps).flat().every(isAvailable);
  }

  #keep(isKept: (step: Step) => boolean): void {
    for (const direction of DIRECTIONS) this.#steps[direction] = this.#steps[direction].filter(isKept);
  }
}
