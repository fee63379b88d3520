// The other half of the guards that the compiler adds: it stops code that keeps the event loop from turning.

export interface Guard {
  /** A loop is about to start. */
  enter(site: number): void;
  /** A loop makes a pass, or a function is called. Once the code has been stopped, every call throws. */
  tick(site: number): void;
  readonly stopped: boolean;
}

export interface Clock {
  now(): number;
  /** Calls back in a task of its own: only after the running code and all its microtasks have given way. */
  nextTask(callback: () => void): void;
}

/** How long code may run without giving way, in milliseconds. */
const LIMIT = 1400;

/** One long pause, in a debugger or on a sleeping machine, counts for no more than this, and so stops nothing. */
const LONGEST_STEP = 750;

/** A site reads the clock on each of its first ticks. One that gets past those is fast, and reads it seldom. */
const CLOSELY_WATCHED = 1024;
const STRIDE_MASK = 127;

export interface Listeners {
  /** Called at the stop itself, where the stack may have no room left. */
  onStop?(): void;
  /** Called once the stopped code has given way. */
  onStopped(site: number): void;
}

/** @param loops - For each site, whether it is a loop. */
export function createGuard(loops: readonly boolean[], clock: Clock, { onStop, onStopped }: Listeners): Guard {
  const ticks = new Float64Array(loops.length);
  const entered = new Uint8Array(loops.length);
  const stop = new Error("The playground stopped this code, which ran too long without a pause.");
  let lastRead: number | undefined;
  let busy = 0;
  let culprit = -1;
  let due = false;

  function forget(): void {
    ticks.fill(0);
    entered.fill(0);
  }

  function onTurn(): void {
    if (culprit >= 0) return onStopped(culprit);
    lastRead = undefined;
    busy = 0;
    forget();
  }

  /** A loop that was started again lately does end. Failing one that was not, recursion is at fault. */
  function blame(current: number): number {
    const suspects = [...ticks.keys()].filter((site) => ticks[site]! > 0).sort((a, b) => ticks[b]! - ticks[a]!);
    return suspects.find((site) => loops[site] && !entered[site]) ?? suspects.find((site) => !loops[site]) ?? current;
  }

  function readClock(site: number): void {
    const now = clock.now();
    if (lastRead === undefined) clock.nextTask(onTurn);
    const before = busy;
    busy += Math.min(now - (lastRead ?? now), LONGEST_STEP);
    lastRead = now;
    if (busy >= LIMIT) {
      culprit = blame(site);
      onStop?.();
      throw stop;
    }
    // Only the second half is evidence: the first may have gone to honest work.
    if (before < LIMIT / 2 && busy >= LIMIT / 2) forget();
  }

  return {
    enter(site) {
      entered[site] = 1;
    },
    tick(site) {
      if (culprit >= 0) throw stop;
      const count = ++ticks[site]!;
      // Near the end of the stack the reading itself overflows. It stays due, so no call gets by until there is room.
      due ||= count <= CLOSELY_WATCHED || !(count & STRIDE_MASK);
      if (due) readClock(site);
      due = false;
    },
    get stopped() {
      return culprit >= 0;
    },
  };
}
