import { extend, overlap, type Change, type Step } from "./change.js";

/** The steps on both sides of the present. In each list, the nearest step is the last. */
export class Timeline {
  readonly undo: Step[] = [];
  readonly redo: Step[] = [];
  readonly #limit: number;
  readonly #groupTimeout: number;
  /** The newest step, while later cycles may still join it. */
  #group: { step: Step; key: unknown; until: number } | undefined;

  constructor(limit: number, groupTimeout: number) {
    this.#limit = limit;
    this.#groupTimeout = groupTimeout;
  }

  /** Adds a cycle's changes, as a step of their own or to the open group. */
  add(step: Step, key: unknown, start: number, end: number): void {
    const group = this.#group;
    if (group && group.step === this.undo.at(-1) && Object.is(group.key, key) && start < group.until) {
      extend(group.step, step);
      step = this.undo.pop()!;
    }
    // A group can cancel itself out, as typing a letter and deleting it does.
    if (step.size && this.undo.push(step) > this.#limit) this.undo.shift();
    this.redo.length = 0;
    const grouped = key !== undefined && key !== null && key !== false;
    this.#group = grouped ? { step, key, until: end + this.#groupTimeout } : undefined;
  }

  /** Replaces the nearest step on one side with the step that takes it back, on the other. */
  move(direction: "undo" | "redo", inverse: Step): void {
    this[direction].pop();
    this[direction === "undo" ? "redo" : "undo"].push(inverse);
    this.#group = undefined;
  }

  /** Forgets the steps that would disturb a change from outside, and those that lie beyond them. */
  protect(id: string, change: Change): void {
    this.forget((step) => step.has(id) && overlap(step.get(id)!, change));
  }

  /** Forgets these steps, and those that lie beyond them. */
  forget(isVoid: (step: Step) => boolean): void {
    for (const steps of [this.undo, this.redo]) steps.splice(0, steps.map(isVoid).lastIndexOf(true) + 1);
  }

  clear(): void {
    this.undo.length = this.redo.length = 0;
    this.#group = undefined;
  }
}
