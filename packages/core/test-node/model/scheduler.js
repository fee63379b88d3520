const afterAllMicrotasks = () => new Promise((resolve) => setImmediate(resolve));

/** Holds back everything that a program waits for, and lets it go in the order that the schedule gives. */
export class Scheduler {
  #tasks = [];
  /** Whether the running task began with no promise callback left to run. */
  quiet = true;

  /** A `timer`, like a real one, cannot run while promise callbacks are waiting to. */
  add(callback, { timer = false } = {}) {
    this.#tasks.push({ callback, timer });
  }

  pause() {
    return new Promise((resolve) => this.add(resolve));
  }

  /** Resolves when nothing is left to let go, so whatever is pending then is pending for good. */
  async run(schedule, beforeEachTask) {
    for (let turn = 0; this.#tasks.length; turn++) {
      const { task, microtasks } = schedule[turn % schedule.length];
      const [{ callback, timer }] = this.#tasks.splice(task % this.#tasks.length, 1);
      if (timer) await afterAllMicrotasks();
      beforeEachTask();
      callback();
      for (let count = 0; count < microtasks; count++) await undefined;
      this.quiet = microtasks < 0 || !this.#tasks.length;
      if (this.quiet) await afterAllMicrotasks();
    }
  }
}
