// Decides when each job starts.

/** The jobs and what they need. What others wait for comes first, then the longest, so that the lanes end together. */
function inOrder(jobs) {
  const needed = jobs.flatMap(({ needs }) => (needs ? inOrder([needs]) : []));
  return [...new Set([...needed, ...jobs.toSorted((a, b) => (b.seconds ?? 0) - (a.seconds ?? 0))])];
}

/**
 * Runs the jobs, at most `lanes` at a time, and gives a map from each to its result. `run` resolves to a job's result,
 * `{ passed, output, seconds }`, and `onEnd` hears of each. Once `signal` is aborted, no more jobs start.
 */
export async function schedule(jobs, { lanes, run, onEnd, signal }) {
  const waiting = new Set(inOrder(jobs));
  const running = new Map();
  const results = new Map();

  const isLocked = ({ lock }) => lock && [...running.keys()].some((other) => other.lock === lock);
  const canStart = (job) => running.size < lanes && !isLocked(job) && (!job.needs || results.has(job.needs));

  async function resultOf(job) {
    if (!job.needs || results.get(job.needs).passed) return run(job);
    return { passed: false, output: `Not run, because ${job.needs.name} failed.`, seconds: 0 };
  }

  async function start(job) {
    const result = await resultOf(job);
    running.delete(job);
    results.set(job, result);
    onEnd(job, result);
  }

  while (true) {
    for (const job of waiting) {
      if (signal?.aborted || !canStart(job)) continue;
      waiting.delete(job);
      running.set(job, start(job));
    }
    if (!running.size) return results;
    await Promise.race(running.values());
  }
}
