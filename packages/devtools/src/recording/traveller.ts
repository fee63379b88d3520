import type { Dispatcher } from "lumenflux";

const travellers = /* @__PURE__ */ new WeakMap<Dispatcher, Traveller>();

/** One tool's use of `dispatcher.preview`. A dispatcher shows one past at a time, so the last tool to ask has it. */
export class Traveller {
  readonly #dispatcher: Dispatcher;
  readonly #onDisplaced: (() => void) | undefined;

  constructor(dispatcher: Dispatcher, onDisplaced?: () => void) {
    this.#dispatcher = dispatcher;
    this.#onDisplaced = onDisplaced;
  }

  get away(): boolean {
    return travellers.get(this.#dispatcher) === this;
  }

  show(states: Record<string, unknown>): void {
    const other = travellers.get(this.#dispatcher);
    travellers.set(this.#dispatcher, this);
    if (other && other !== this) other.#onDisplaced?.();
    // Every store is pinned, or a new action would mix the present into the past.
    this.#dispatcher.preview({ ...this.#dispatcher.snapshot(), ...states });
  }

  resume(): void {
    if (!this.away) return;
    travellers.delete(this.#dispatcher);
    this.#dispatcher.preview();
  }
}
