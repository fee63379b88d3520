import type { CycleRecord, Dispatcher, Subscription } from "lumenflux";

const travellers = /* @__PURE__ */ new WeakMap<Dispatcher, Traveller>();

/** One tool's use of `dispatcher.preview`. A dispatcher shows one past at a time, so the last tool to ask has it. */
export class Traveller {
  readonly #dispatcher: Dispatcher;
  readonly #onDisplaced: () => void;
  #shown: Record<string, unknown> = {};
  #observation: Subscription | undefined;

  constructor(dispatcher: Dispatcher, onDisplaced: () => void) {
    this.#dispatcher = dispatcher;
    this.#onDisplaced = onDisplaced;
  }

  /** Takes the views from any other tool, and leaves them as they are until `show` or `resume`. */
  takeOver(): void {
    const other = travellers.get(this.#dispatcher);
    if (other === this) return;
    if (other) other.#leave();
    travellers.set(this.#dispatcher, this);
    this.#observation = this.#dispatcher.observe((record) => this.#pinNewStores(record));
    if (other) other.#onDisplaced();
  }

  show(states: Record<string, unknown>): void {
    this.takeOver();
    // Every store is pinned, or a new action would mix the present into the past.
    this.#preview({ ...this.#dispatcher.snapshot(), ...states });
  }

  resume(): void {
    if (travellers.get(this.#dispatcher) !== this) return;
    this.#leave();
    this.#dispatcher.preview();
  }

  /** A store that is registered meanwhile stays as it began. One whose `init` has failed has no state to stay at. */
  #pinNewStores({ stores }: CycleRecord): void {
    const unpinned = stores.filter(({ id }) => !Object.hasOwn(this.#shown, id));
    if (!unpinned.length) return;
    const present = this.#dispatcher.snapshot();
    const ready = unpinned.filter(({ id }) => Object.hasOwn(present, id));
    this.#preview({ ...this.#shown, ...Object.fromEntries(ready.map(({ id, before }) => [id, before])) });
  }

  #preview(states: Record<string, unknown>): void {
    this.#shown = states;
    this.#dispatcher.preview(states);
  }

  #leave(): void {
    travellers.delete(this.#dispatcher);
    this.#observation?.off();
    this.#shown = {};
  }
}
