import type { Cause } from "./model.js";

/**
 * The promise of a cycle, which rejects with its first error. `send` queues the job, and gives the cycle's cause this
 * `settle`. Subscribers run in the same tick as that, so they are done before the caller resumes.
 */
export const outcomeOf = (send: (settle: NonNullable<Cause["settle"]>) => void): Promise<void> =>
  new Promise((resolve, reject) => send((failures) => (failures ? reject([...failures.values()][0]) : resolve())));
