const IDLE_MS = 400;
const AFTER_CYCLE_MS = 40;
const REST_PER_BUSY_MS = 10;

/** Looks for changes that nothing announces, such as a new store or subscriber. A costly look earns a longer pause. */
export class Poller {
  readonly #look: (isFirst: boolean) => void;
  #isRepeating = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isHurried = false;
  #rest = 0;

  constructor(look: (isFirst: boolean) => void) {
    this.#look = look;
  }

  /** Looks now, and with `isRepeating` from time to time. */
  start(isRepeating: boolean): void {
    this.#isRepeating = isRepeating;
    this.#run(true);
  }

  /** Looks soon. */
  hurry(): void {
    if (!this.#isHurried) this.#runIn(AFTER_CYCLE_MS);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#isHurried = false;
  }

  #runIn(milliseconds: number): void {
    this.stop();
    this.#isHurried = milliseconds < IDLE_MS;
    this.#timer = setTimeout(() => this.#run(false), Math.max(milliseconds, this.#rest));
  }

  #run(isFirst: boolean): void {
    this.stop();
    const start = performance.now();
    this.#look(isFirst);
    this.#rest = (performance.now() - start) * REST_PER_BUSY_MS;
    if (this.#isRepeating) this.#runIn(IDLE_MS);
  }
}
