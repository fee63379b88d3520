// What one client should hold, worked out in the plainest way: no caches, no transactions and nothing asynchronous.
import { FIRST, opposites, tryTo } from "./todos.js";

export class Model {
  confirmed = FIRST;
  /** Each has `name` and `input`, and gets `id` when it is first sent. */
  pending = [];
  rejected = [];
  steps = { undo: [], redo: [] };
  #version = 0;
  #realIds = new Map();

  constructor(confirmBy) {
    this.confirmBy = confirmBy;
  }

  get view() {
    return this.pending.reduce(
      (data, mutation) => (mutation.isIncluded ? data : (tryTo(data, mutation) ?? data)),
      this.confirmed,
    );
  }

  get next() {
    return this.pending.find(({ isAnswered }) => !isAnswered);
  }

  call(name, input) {
    const made = this.#enqueue({ name, input });
    if (!made?.opposite) return;
    this.steps.undo.push({ call: { name, input }, opposite: made.opposite, mutations: [made.mutation] });
    this.steps.redo = [];
  }

  move(direction) {
    const step = this.steps[direction].pop();
    const made = step && this.#enqueue(direction === "undo" ? step.opposite : step.call);
    if (!made) return;
    step.mutations.push(made.mutation);
    if (direction === "redo") step.opposite = made.opposite;
    this.steps[direction === "undo" ? "redo" : "undo"].push(step);
  }

  accept(realId) {
    const mutation = this.next;
    mutation.isAnswered = true;
    if (realId && realId !== mutation.input.id) this.#realIds.set(mutation.input.id, realId);
    for (const other of [...this.pending, ...this.rejected]) other.input = this.#withRealId(other.input);
    if (this.confirmBy === "push" && !mutation.isIncluded) return;
    if (!mutation.isIncluded) this.confirmed = tryTo(this.confirmed, mutation) ?? this.confirmed;
    this.pending = this.pending.filter((other) => other !== mutation);
  }

  reject() {
    this.rejected.push(this.next);
    this.drop(this.next);
  }

  drop(mutation) {
    this.pending = this.pending.filter((other) => other !== mutation);
    for (const side of ["undo", "redo"]) {
      this.steps[side] = this.steps[side].filter(({ mutations }) => !mutations.includes(mutation));
    }
  }

  push({ includes, ...snapshot }) {
    this.#store(snapshot);
    const count = this.pending.findIndex(({ id }) => id && id === includes) + 1;
    for (const mutation of this.pending.slice(0, count)) mutation.isIncluded = true;
    this.pending = this.pending.filter(({ isIncluded, isAnswered }) => !(isIncluded && isAnswered));
  }

  pull(snapshot) {
    this.#store(snapshot);
    this.pending = this.pending.filter(({ isAnswered }) => !isAnswered);
  }

  #store({ data, version }) {
    if (version >= this.#version) [this.confirmed, this.#version] = [data, version];
  }

  #withRealId(input) {
    return this.#realIds.has(input.id) ? this.#withRealId({ ...input, id: this.#realIds.get(input.id) }) : input;
  }

  /** Gives nothing if the mutation cannot be applied. */
  #enqueue({ name, input: given }) {
    const input = this.#withRealId(given);
    if (!tryTo(this.view, { name, input })) return undefined;
    const opposite = opposites[name]?.(this.view.todos, input);
    const last = this.pending.at(-1);
    if (name === "rename" && last?.name === name && last.input.id === input.id && !last.id) last.input = input;
    else this.pending.push({ name, input });
    return { mutation: this.pending.at(-1), opposite };
  }
}
