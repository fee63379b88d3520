/** Runs `work` with a clock that moves only when told to, however loaded the machine is. */
export async function onFakeClock(work) {
  const { setTimeout, clearTimeout } = globalThis;
  const timers = new Set();
  let now = 0;
  function advance(time) {
    now += time;
    for (const timer of timers) if (timer.due <= now && timers.delete(timer)) timer.callback();
  }

  performance.now = () => now;
  globalThis.clearTimeout = (timer) => timers.delete(timer);
  globalThis.setTimeout = (callback, delay = 0) => {
    const timer = { callback, due: now + delay };
    timers.add(timer);
    return timer;
  };
  try {
    return await work({ timers, advance });
  } finally {
    delete performance.now;
    Object.assign(globalThis, { setTimeout, clearTimeout });
  }
}
