import { MAX_STEPS, type Replay, type Run } from "../sandbox/protocol.ts";

/** What the visitor has done since the preview last started afresh. */
export class Recording {
  /** Whether the visitor has done more than is kept. The next run then starts afresh. */
  isFull = false;
  readonly #steps = new Map<number, unknown>();
  #seed = 0;
  #storage: Run["storage"] = [];

  /** With no step, forgets the one that has this seed. */
  note(seed: number, step: unknown): void {
    if (step === undefined) this.#steps.delete(seed);
    else if (!this.isFull) this.#steps.set(seed, step);
    if (this.#steps.size <= MAX_STEPS) return;
    this.#steps.clear();
    this.isFull = true;
  }

  clear(): void {
    this.#steps.clear();
    this.isFull = false;
  }

  /** What a run starts from. A replay gets the storage from before its steps, or what they saved would count twice. */
  begin(saved: Run["storage"]): Pick<Run, "storage"> & Omit<Replay, "stores"> {
    if (!this.#steps.size) {
      this.isFull = false;
      this.#seed = Math.random();
      this.#storage = saved;
    }
    return { storage: this.#storage, seed: this.#seed, steps: [...this.#steps.values()] };
  }
}
