import { DEFAULT_LIMIT, type Cycle } from "../trace/cycle.js";

/** How many characters of updates from a port the log may stand for. */
const MAX_WEIGHT = 32_000_000;

/** The latest cycles, oldest first, bounded by count and by size. */
export class Log {
  readonly cycles: Cycle[] = [];
  readonly #weights: number[] = [];
  #weight = 0;
  #limit = DEFAULT_LIMIT;

  add(cycle: Cycle, weight = 0): void {
    this.cycles.push(cycle);
    this.#weights.push(weight);
    this.#weight += weight;
    this.setLimit(this.#limit);
  }

  setLimit(limit: number): void {
    this.#limit = limit;
    while (this.cycles.length > limit || this.#weight > MAX_WEIGHT) {
      this.cycles.shift();
      this.#weight -= this.#weights.shift()!;
    }
  }

  clear(): void {
    this.cycles.length = this.#weights.length = this.#weight = 0;
  }
}
