import type { Job } from "../engine/model.js";

/** Adds a callback after a job's own `onEnd`. */
export function onEndOf(job: Job, callback: () => void): void {
  const own = job.options?.onEnd;
  job.options = {
    ...job.options,
    onEnd() {
      own?.(job);
      callback();
    },
  };
}
