import type { Delta } from "../../../common/dist/paths/diff.js";
import { overlaps } from "../../../common/dist/paths/overlap.js";
import { Change } from "../changes/change.js";
import type { UndoableMutation } from "../shared/outbox-link.js";

export type Direction = "undo" | "redo";

export interface Step {
  /** Oldest first. None is empty. */
  changes: Change[];
  /** An outbox's mutations, oldest first. They change no store, so no change of a store ends them. */
  mutations: UndoableMutation[];
  /** Rises with each step that is made. */
  readonly order: number;
}

/** An undo or a redo that may yet be refused, and the step that it has used up. */
interface Move {
  readonly direction: Direction;
  readonly step: Step;
  readonly changes: readonly Change[];
  /** The further moves that way on its paths. While one stands, the step fits the state no more. */
  readonly followers: Change[];
}

type Clash = (earlier: Delta, later: Delta) => boolean;

const counts = (change: Change): boolean => !change.isRefused && !!change.now.delta;

const hasContent = ({ changes, mutations }: Step): boolean => changes.length + mutations.length > 0;

const isRefused = ({ changes }: Move): boolean => changes.some((change) => change.isRefused);

const mayReturn = (move: Move): boolean =>
  (isRefused(move) ? move.followers : move.changes).some((change) => change.isPending);

const clashesWith = ({ changes }: Step, later: readonly Change[], clash: Clash): boolean =>
  changes.some(({ id, now }) =>
    later.some((other) => other.id === id && now.delta && other.now.delta && clash(now.delta, other.now.delta)),
  );

/** One change for each store, so that a long group holds few states. */
function joined(changes: readonly Change[]): Change[] {
  const byId = new Map<string, Change>();
  for (const change of changes) {
    const { id, now } = change;
    const earlier = byId.get(id);
    byId.set(id, earlier ? new Change(id, earlier.revert(now.before), now.after) : change);
  }
  return [...byId.values()].filter(counts);
}

/** The steps on both sides of the present. In each list, the nearest step is the last. */
export class Timeline {
  undo: Step[] = [];
  redo: Step[] = [];
  /** Whether a change may yet be refused, so that each has to be kept as it is. */
  isInDoubt = false;
  readonly #limit: number;
  readonly #groupTimeout: number;
  /** The newest step, while later cycles may still join it. */
  #group: { step: Step; key: unknown; until: number } | undefined;
  #moves: Move[] = [];
  #made = 0;

  constructor(limit: number, groupTimeout: number) {
    this.#limit = limit;
    this.#groupTimeout = groupTimeout;
  }

  /** Adds a cycle's changes and mutations, as a step of their own or to the open group. */
  add(changes: Change[], mutations: UndoableMutation[], key: unknown, start: number, end: number): void {
    const group = this.#group;
    let step = this.#createStep(changes, mutations);
    if (group && group.step === this.undo.at(-1) && Object.is(group.key, key) && start < group.until) {
      const all = [...this.undo.pop()!.changes, ...step.changes];
      step = this.#createStep(this.isInDoubt ? all : joined(all), [...group.step.mutations, ...mutations]);
    }
    // A group can cancel itself out, as typing a letter and deleting it does.
    if (hasContent(step) && this.undo.push(step) > this.#limit) this.undo.shift();
    this.redo = [];
    this.#moves = this.#moves.filter((move) => mayReturn(move) && move.direction === "undo");
    const grouped = key !== undefined && key !== null && key !== false;
    this.#group = grouped ? { step, key, until: end + this.#groupTimeout } : undefined;
  }

  /** Replaces the nearest step on one side with the changes that have taken it back, on the other. */
  move(direction: Direction, changes: Change[]): void {
    const step = this[direction].pop();
    const inverse = this.#createStep(changes, step?.mutations ?? []);
    if (hasContent(inverse)) this[direction === "undo" ? "redo" : "undo"].push(inverse);
    this.#group = undefined;
    this.#moves = this.#moves.filter(mayReturn);
    if (!step || !this.isInDoubt) return;
    for (const move of this.#moves) {
      if (move.direction === direction && clashesWith(move.step, changes, overlaps)) move.followers.push(...changes);
    }
    this.#moves.push({ direction, step, changes, followers: [] });
    for (const change of changes) change.reverts = step.changes.filter(({ id }) => id === change.id);
  }

  /** Ends the steps that clash with later changes. Those stay for good, so the steps that they overlap end too. */
  protect(later: readonly Change[], clash: Clash): void {
    const ended = new Set<Step>();
    for (const direction of ["undo", "redo"] as const) {
      const fixed: Change[] = [];
      for (const step of this.#withMoved(direction).reverse()) {
        if (!clashesWith(step, later, clash) && !clashesWith(step, fixed, overlaps)) continue;
        ended.add(step);
        fixed.push(...step.changes);
      }
    }
    if (ended.size) this.#keep((step) => !ended.has(step));
  }

  /** Forgets the steps that changed these stores, and those that lie beyond them. */
  forget(ids: readonly string[]): void {
    const ended = (["undo", "redo"] as const).flatMap((direction) => {
      const steps = this.#withMoved(direction);
      return steps.slice(
        0,
        steps.map(({ changes }) => changes.some(({ id }) => ids.includes(id))).lastIndexOf(true) + 1,
      );
    });
    this.#keep((step) => !ended.includes(step));
  }

  /** To be called after a take-back. What it has emptied goes, and the step of a refused undo or redo returns. */
  amend(): void {
    const returns = (move: Move): boolean => isRefused(move) && !move.followers.some(counts);
    for (const { direction, step } of this.#moves.filter(returns)) {
      this[direction] = inOrder([...this[direction], step]).slice(-this.#limit);
    }
    this.#moves = this.#moves.filter((move) => !returns(move));
    for (const step of [...this.undo, ...this.redo]) step.changes = step.changes.filter(counts);
    this.#keep(hasContent);
  }

  /** Drops the mutations that can no longer be undone or redone, and the steps that have nothing else. */
  dropInvalidMutations(): void {
    for (const step of [...this.undo, ...this.redo]) step.mutations = step.mutations.filter((one) => one.isValid());
    this.#keep(hasContent);
  }

  clear(): void {
    this.#keep(() => false);
    this.#group = undefined;
  }

  #createStep(changes: Change[], mutations: UndoableMutation[]): Step {
    for (const change of changes) change.isClaimed = true;
    return { changes: changes.filter(counts), mutations, order: ++this.#made };
  }

  /** One side's steps, with those that a refusal may bring back. */
  #withMoved(direction: Direction): Step[] {
    const moved = this.#moves.filter((move) => mayReturn(move) && move.direction === direction);
    return inOrder([...this[direction], ...moved.map(({ step }) => step)]);
  }

  #keep(isKept: (step: Step) => boolean): void {
    this.undo = this.undo.filter(isKept);
    this.redo = this.redo.filter(isKept);
    this.#moves = this.#moves.filter(({ step }) => isKept(step));
  }
}

const inOrder = (steps: Step[]): Step[] => steps.sort((one, other) => one.order - other.order);
