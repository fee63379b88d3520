import { startCycle } from "./cycle.js";
import type { Engine, Job } from "./model.js";

export const createJob = (engine: Engine, type: string, payload?: unknown): Job => ({
  type,
  payload,
  depth: engine.depth + 1,
  next: undefined,
  turns: [],
  pending: 0,
  failures: undefined,
});

export const createTask = (engine: Engine, task: () => void): Job => ({ ...createJob(engine, ""), routes: [], task });

/** Adds a job at the end of the queue. On an idle engine it runs before this returns. */
export function enqueue(engine: Engine, job: Job): void {
  if (engine.head) engine.tail!.next = job;
  else engine.head = job;
  engine.tail = job;
  drain(engine);
}

/** Adds a job at the head of the queue, so that it runs straight after the running cycle. */
export function enqueueFirst(engine: Engine, job: Job): void {
  if (!(job.next = engine.head)) engine.tail = job;
  engine.head = job;
  drain(engine);
}

/** Queues a job with `add`, and settles as its cycle does. Subscribers have run before the caller resumes. */
export const outcomeOf = (engine: Engine, job: Job, add: typeof enqueue): Promise<void> =>
  new Promise((resolve, reject) => {
    job.onEnd = () => (job.failures ? reject(job.failures[0]!.error) : resolve());
    add(engine, job);
  });

/** Runs jobs in order until the queue is empty, a cycle goes async, or the first job has to wait for a store. */
export function drain(engine: Engine): void {
  if (engine.busy) return;
  engine.busy = true;
  let suspended = false;
  for (let job; !suspended && (job = engine.head);) {
    const routes = job.routes ?? engine.routes.get(job.type) ?? engine.fallbacks;
    const dropped = job.sender?.failures;
    if (!dropped && routes.some((route) => route.store.holds)) break;

    if (!(engine.head = job.next)) engine.tail = undefined;
    // A handler's `this` may outlive its cycle, and must not keep other jobs alive.
    job.next = undefined;
    job.sender &&= undefined;
    engine.depth = job.depth;
    if (job.task) job.task();
    else if (!dropped) suspended = !startCycle(engine, job, routes);
  }
  engine.depth = 0;
  engine.busy = suspended;
  if (!suspended && !engine.head) engine.onIdle?.();
}
