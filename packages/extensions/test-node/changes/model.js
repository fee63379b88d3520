// A plain model of edits, refusals and undo. It knows no containers: a state is a table of facts, which it works out
// from the start each time by leaving out what has been refused.
import { everything, firstState } from "./board.js";

const pathOf = ({ id, field = "place" }) => `${id} ${field}`;
const overlap = (one, other) => one.id === other.id && (!one.field || !other.field || one.field === other.field);

export class Model {
  /** Each is an edit, or has the id and field of the event that it `reverts`. */
  #events = [];
  undo = [];
  redo = [];

  /** Also notes in each event what it has replaced, and with what. */
  #facts() {
    const facts = new Map(everything(firstState()).map(([place, { id }]) => [pathOf({ id }), place]));
    for (const event of this.#events) {
      const { reverts, field, value, place } = event;
      event.before = facts.get(pathOf(event));
      const isVoid = event.isRefused || reverts?.isVoid;
      event.after = isVoid ? event.before : reverts ? reverts.before : field ? value : place;
      event.isVoid = event.before === event.after;
      facts.set(pathOf(event), event.after);
    }
    return facts;
  }

  get lines() {
    const facts = this.#facts();
    const fieldOf = (id, field) => facts.get(pathOf({ id, field })) ?? 0;
    return [...facts].flatMap(([path, place]) => {
      const [id, field] = path.split(" ");
      return field === "place" && place ? `${place} ${id} ${fieldOf(id, "a")} ${fieldOf(id, "b")}` : [];
    });
  }

  edit(event) {
    this.#events.push(event);
    this.undo.push(event);
    this.redo = [];
  }

  push(event) {
    this.#events.push(event);
    for (const side of ["undo", "redo"]) {
      const fixed = [event];
      for (const step of this[side].toReversed()) if (fixed.some((other) => overlap(step, other))) fixed.push(step);
      this[side] = this[side].filter((step) => !fixed.includes(step));
    }
  }

  move(side) {
    const step = this[side].pop();
    if (!step) return;
    const event = { id: step.id, field: step.field, reverts: step };
    this.#events.push(event);
    this[side === "undo" ? "redo" : "undo"].push(event);
  }

  refuse(event) {
    event.isRefused = true;
    this.#facts();
    for (const side of ["undo", "redo"]) this[side] = this[side].filter(({ isVoid }) => !isVoid);
  }
}
