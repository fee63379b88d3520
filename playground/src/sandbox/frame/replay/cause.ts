// Why the code that is running runs. Browsers carry no such context from a caller to its callbacks, so this does.

export interface Cause {
  /** Whether the visitor set it going, by way of no cycle. What a handler or a subscriber does is the code's own. */
  readonly isVisitor?: boolean;
  /** When the load or the step that it goes back to began. The ticks of an interval go back to neither. */
  readonly since?: number | undefined;
  /** Stands in for `Math.random`, so that a replay makes up the same ids. */
  readonly random?: (() => number) | undefined;
  /** While a history's command is being sent: what it is, and the one chance of all its cycles. */
  readonly command?: Chance & { deed: HistoryCall };
  /** While a mutation is being called again, the id that it had. */
  readonly uuid?: string;
  /** While a step is being sent again, that step's seed and time. */
  readonly replays?: Chance;
  /** In a cycle, the cause of whoever sent it. */
  readonly sender?: Cause;
  /** In a cycle that is a step, its chance, and the time until that has been read. */
  readonly step?: Chance & { isTimeRead?: boolean };
}

export interface Chance {
  readonly seed: number;
  readonly time: number;
}

/** `back` is how far from the end of `past` a reverted step is. */
export type HistoryCall = { history: number } & ({ kind: "undo" | "redo" } | { kind: "revert"; back: number });

export const VISITOR: Cause = { isVisitor: true };

const INPUTS = `pointerdown pointermove pointerup pointerover pointerout mousedown mousemove mouseup click dblclick
  contextmenu wheel touchstart touchmove touchend keydown keyup input change submit paste cut focusin focusout
  dragstart dragover drop dragend`.split(/\s+/);

const { then } = Promise.prototype;
const microtask = queueMicrotask.bind(globalThis);

let current: Cause | undefined;
/** Whether this task has had an input event. Its listeners are the only code that runs with no `current`. */
let isInput = false;

export const causeNow = (): Cause => current ?? (isInput ? VISITOR : {});

export function runFor<Result>(cause: Cause, run: () => Result): Result {
  const outer = current;
  current = cause;
  try {
    return run();
  } finally {
    current = outer;
  }
}

/** For code that cannot be wrapped in a function: the cause holds for the rest of this microtask. */
export function enter(cause: Cause): void {
  current = cause;
  microtask(() => (current = undefined));
}

/** Compiled code awaits `keep(value)`. This reaction comes just before that of the `await`, and delays nothing. */
export function keep(value: unknown): Promise<unknown> {
  const [promise, cause] = [Promise.resolve(value), causeNow()];
  const resume = (): void => enter(cause);
  void then.call(promise, resume, resume);
  return promise;
}

const bind = (callback: unknown, cause: Cause): unknown =>
  typeof callback === "function"
    ? (...values: unknown[]) => runFor<unknown>(cause, () => Reflect.apply(callback, undefined, values))
    : callback;

/** To be called before any module loads. Their own `await`s are compiled to `then`, or to `keep`. */
export function followCauses(nextTask: (callback: () => void) => void): void {
  Promise.prototype.then = function (this: Promise<unknown>, ...callbacks: unknown[]) {
    const bound = callbacks.map((callback) => bind(callback, causeNow()));
    return Reflect.apply(then, this, bound) as Promise<never>;
  };

  for (const name of ["queueMicrotask", "setTimeout", "setInterval", "requestAnimationFrame"] as const) {
    const schedule = window[name] as (...values: unknown[]) => unknown;
    Reflect.set(window, name, (callback: unknown, ...rest: unknown[]) => {
      const cause = name === "setInterval" ? { ...causeNow(), since: undefined } : causeNow();
      return schedule(bind(callback, cause), ...rest);
    });
  }

  // An event that stays within a shadow root, such as `submit`, comes in the task of one that does not.
  function onInput(): void {
    if (isInput || current) return;
    isInput = true;
    nextTask(() => (isInput = false));
  }
  for (const type of INPUTS) addEventListener(type, onInput, { capture: true, passive: true });
}
