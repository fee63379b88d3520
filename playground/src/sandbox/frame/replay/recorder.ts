// Tells the cycles that the visitor causes from those that the code sends by itself, and reports the former as steps.
import type { CycleRecord, Dispatcher } from "lumenflux";
import type { UndoHistory } from "lumenflux/history";
import type { FromFrame } from "../../protocol.ts";
import { causeNow, runFor, type Cause } from "./cause.ts";
import { newChance, seeded } from "./chance.ts";
import { pack } from "./payload.ts";
import type { Arrival, Deed, Step } from "./step.ts";

/** The code's cycles that come this many milliseconds after their cause are those that a replay waits for. */
const AWAITED = { from: 10, to: 2000 };

function deedOf(record: CycleRecord, dispatcher: Dispatcher, { history }: Cause): Deed | undefined {
  const { origin, type, payload, steps, stores, failed } = record;
  if (!stores.length) return undefined;
  const statesOn = (side: "before" | "after"): object => Object.fromEntries(stores.map((one) => [one.id, one[side]]));
  const before = { ...dispatcher.snapshot(), ...statesOn("before") };
  if (origin === "action") {
    const sent = steps ? (payload as { type: string; payload: unknown }[]) : [{ type, payload }];
    const actions = sent.map(({ type, payload }) => ({ type, payload: pack(payload, before) }));
    return { kind: steps ? "transaction" : "action", actions };
  }
  if (failed) return undefined;
  if (history !== undefined) return { kind: type === "@undo" ? "undo" : "redo", history };
  if (type === "@reset") {
    return { kind: "reset", spared: Object.keys(before).filter((id) => !stores.some((store) => store.id === id)) };
  }
  const isAsked = origin === "restore" || origin === "load" || origin === "late-write";
  return isAsked ? { kind: "states", states: pack(statesOn("after"), {}) } : undefined;
}

export class Recorder {
  readonly dispatchers: Dispatcher[] = [];
  readonly histories: UndoHistory[] = [];
  /** By type, the last cycle that the code has sent in answer to its loading or to a step. */
  readonly arrived = new Map<string, Arrival>();
  /** Those of them that took a while, and have come since the last step. */
  readonly #awaits = new Map<string, Arrival>();
  readonly #seeds = new WeakMap<CycleRecord, number>();
  readonly #send: (message: FromFrame) => void;
  readonly #now: () => number;
  /** When the last step ended. */
  #lastEnd = 0;

  constructor(send: (message: FromFrame) => void, now: () => number) {
    this.#send = send;
    this.#now = now;
  }

  /** Is given each job as it is queued, since by its start the sender is long gone. */
  readonly bindJob = <Result>(start: (payload: unknown) => Result): ((payload: unknown) => Result) => {
    const sender = causeNow();
    const { isVisitor, replays, since, random } = sender;
    const step = replays ? { ...replays } : isVisitor ? newChance() : undefined;
    const cause = step ? { step, since: this.#now(), random: seeded(step.seed) } : { since, random };
    // The sender's own sender is left out, or a chain of actions would hold all its links.
    const bare = { ...sender, sender: {} };
    return (payload) => runFor({ ...cause, sender: bare }, () => start(payload));
  };

  addDispatcher(dispatcher: Dispatcher): void {
    const index = this.dispatchers.push(dispatcher) - 1;
    let cause: Cause = {};
    dispatcher.observe((record) => this.#onRecord(record, index, cause), { onStart: () => (cause = causeNow()) });
  }

  /** Gives the history as the project gets it. */
  addHistory(own: UndoHistory): UndoHistory {
    const history = this.histories.push(own) - 1;
    const marked = (move: "undo" | "redo") => (): void => runFor({ ...causeNow(), history }, own[move]);
    return { ...own, undo: marked("undo"), redo: marked("redo") };
  }

  #onRecord(record: CycleRecord, dispatcher: number, { sender = {}, step: chance, since }: Cause): void {
    const { type, takesBack = [] } = record;
    // The request is not made again, so nothing would refuse such a change in a replay.
    for (const seed of takesBack.flatMap((taken) => this.#seeds.get(taken) ?? [])) this.#send({ kind: "step", seed });
    if (!chance) return this.#noteOwn(type, record.start - (since ?? -Infinity));
    const deed = sender.isVisitor ? deedOf(record, this.dispatchers[dispatcher]!, sender) : undefined;
    if (deed) {
      const { seed, time } = chance;
      const step: Step = {
        ...deed,
        seed,
        time,
        dispatcher,
        type,
        awaits: [...this.#awaits.values()],
        isEarly: since! < this.#lastEnd,
      };
      this.#seeds.set(record, seed);
      this.#send({ kind: "step", seed, step });
    }
    if (!deed && !sender.replays) return;
    this.#awaits.clear();
    this.#lastEnd = record.start + record.duration;
  }

  #noteOwn(type: string, delay: number): void {
    const awaited = { type, delay, count: (this.arrived.get(type)?.count ?? 0) + 1 };
    if (delay > AWAITED.to) return;
    this.arrived.set(type, awaited);
    if (delay >= AWAITED.from) this.#awaits.set(type, awaited);
  }
}
