// Why the code that is running runs. Browsers carry no such context from a caller to its callbacks, so this does.

export interface Cause {
  /** Whether the visitor set it going, by way of no cycle. What a handler or a subscriber does is the code's own. */
  readonly isVisitor?: boolean;
  /**
   * Whether the visitor's code had been waiting to run while a step ended. A render does so, when a click changes both
   * an element and a store. What such code sends may be an answer to that step, which a replay brings about again.
   */
  readonly mayBeAnswer?: boolean;
  /** Whether the browser set it going, as with a `toggle` event or an observer. The visitor may be behind that. */
  readonly isUnknown?: boolean;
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
const UNKNOWN: Cause = { isUnknown: true };

const INPUTS = `pointerdown pointermove pointerup pointerover pointerout mousedown mousemove mouseup click dblclick
  contextmenu wheel touchstart touchmove touchend keydown keyup input change submit paste cut focusin focusout
  dragstart dragover drop dragend`.split(/\s+/);

const { then } = Promise.prototype;
const microtask = queueMicrotask.bind(globalThis);

let current: Cause | undefined;
/** The last input event of this task, whose listeners run with no `current`, and how many steps had ended before it. */
let input: { event: Event; stepCount: number } | undefined;
let hasHadInput = false;
let stepCount = 0;

export function causeNow(): Cause {
  if (current || !input) return current ?? UNKNOWN;
  // A task of the page's own may come between the input's task and the one that forgets the input.
  return input.event.eventPhase === Event.NONE ? afterWaiting(VISITOR, input.stepCount) : VISITOR;
}

export const noteStepEnded = (): void => void stepCount++;

/** Whether the visitor has done anything yet. */
export const hasVisitorActed = (): boolean => hasHadInput || stepCount > 0;

const afterWaiting = (cause: Cause, formerStepCount: number): Cause =>
  cause.isVisitor && stepCount > formerStepCount ? { ...cause, mayBeAnswer: true } : cause;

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

function bind(callback: unknown, getCause: () => Cause): unknown {
  if (typeof callback !== "function") return callback;
  return (...values: unknown[]) => runFor<unknown>(getCause(), () => Reflect.apply(callback, undefined, values));
}

/** Lit and React render in a microtask. */
function bindMicrotask(callback: unknown): unknown {
  const [cause, formerStepCount] = [causeNow(), stepCount];
  return bind(callback, () => afterWaiting(cause, formerStepCount));
}

/** To be called before any module loads. Their own `await`s are compiled to `then`, or to `keep`. */
export function followCauses(nextTask: (callback: () => void) => void): void {
  Promise.prototype.then = function (this: Promise<unknown>, ...callbacks: unknown[]) {
    return Reflect.apply(then, this, callbacks.map(bindMicrotask)) as Promise<never>;
  };
  window.queueMicrotask = (callback) => microtask(bindMicrotask(callback) as VoidFunction);

  for (const name of ["setTimeout", "setInterval", "requestAnimationFrame"] as const) {
    const schedule = window[name] as (...values: unknown[]) => unknown;
    Reflect.set(window, name, (callback: unknown, ...rest: unknown[]) => {
      const cause = name === "setInterval" ? { ...causeNow(), since: undefined, isUnknown: false } : causeNow();
      return schedule(
        bind(callback, () => cause),
        ...rest,
      );
    });
  }

  // An event that stays within a shadow root, such as `submit`, comes in the task of one that does not.
  function onInput(event: Event): void {
    if (current) return;
    if (!input) nextTask(() => (input = undefined));
    input = { event, stepCount };
    hasHadInput = true;
  }
  for (const type of INPUTS) addEventListener(type, onInput, { capture: true, passive: true });
}
