/** How long a worker may owe an answer without sending anything, in seconds. */
const PATIENCE = 20;

/** Turns a worker that does not load, or is stuck in some enormous type, into errors. Monaco would wait for ever. */
export class WorkerWatch {
  readonly worker: Worker;
  readonly #waiting = new Set<(error: Error) => void>();
  #onStuck: (() => void) | undefined;
  #loadError: Error | undefined;
  #loaded = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(worker: Worker) {
    this.worker = worker;
    worker.addEventListener("message", () => {
      this.#loaded = true;
      this.#startTimer();
    });
    worker.addEventListener("error", () => {
      if (!this.#loaded)
        this.#fail((this.#loadError = new Error("It did not load. Check your connection and reload.")));
    });
  }

  /** Settles as `answer` does, unless the worker fails first. A stuck worker is ended, and `onStuck` is called. */
  watch<Result>(answer: Promise<Result>, onStuck: () => void): Promise<Result> {
    if (this.#loadError) return Promise.reject(this.#loadError);
    this.#onStuck = onStuck;
    return new Promise((resolve, reject) => {
      if (this.#waiting.add(reject).size === 1) this.#startTimer();
      void answer.then(resolve, reject).finally(() => this.#waiting.delete(reject));
    });
  }

  #startTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      // A slow download is not the compiler's fault.
      if (!this.#loaded || !this.#waiting.size) return;
      this.worker.terminate();
      this.#onStuck?.();
      this.#fail(new Error(`It was stopped after ${PATIENCE} seconds on this code, and will try the next edit.`));
    }, PATIENCE * 1000);
  }

  #fail(error: Error): void {
    for (const reject of this.#waiting) reject(error);
  }
}
