// The outbox's timers, in the hands of the test.
const timers = new Set();

/** With no `MessageChannel`, the outbox waits only on timers. */
export function controlTime() {
  globalThis.MessageChannel = undefined;
  globalThis.setTimeout = (callback, delay = 0) => {
    const timer = { callback, delay };
    timers.add(timer);
    return timer;
  };
  globalThis.clearTimeout = (timer) => timers.delete(timer);
}

/** Fires the timers of at most this delay, and returns whether there were any. */
export function fireTimers(longestDelay) {
  const due = [...timers].filter(({ delay }) => delay <= longestDelay);
  for (const timer of due) if (timers.delete(timer)) timer.callback();
  return due.length > 0;
}

export const nextTask = () => new Promise((resolve) => setImmediate(resolve));

/** Lets the outboxes do all that needs no message and no pause after a failure. */
export async function settle() {
  do await nextTask();
  while (fireTimers(0));
}
