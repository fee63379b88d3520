// Tells the cycles that the visitor causes from those that the code sends by itself, and reports the former as steps.
import type { CycleRecord, Dispatcher } from "lumenflux";
import type { FromFrame } from "../../protocol.ts";
import type { History } from "../hooks.ts";
import { causeNow, hasVisitorActed, noteStepEnded, runFor, type Cause, type HistoryCall } from "./cause.ts";
import { newChance, seeded } from "./chance.ts";
import { deedOf } from "./deed.ts";
import { Outboxes, isOutboxAction, type OutboxCall } from "./outboxes.ts";
import type { Arrival, Circumstances, Deed, Step, Untraced } from "./step.ts";

/** The code's cycles that come this many milliseconds after their cause are those that a replay waits for. */
const AWAITED = { from: 10, to: 2000 };

const increase = (counts: Map<string, number>, type: string): number =>
  counts.set(type, (counts.get(type) ?? 0) + 1).get(type)!;

export class Recorder {
  readonly dispatchers: Dispatcher[] = [];
  readonly histories: History[] = [];
  readonly outboxes: Outboxes;
  /** By type, the last cycle that the code has sent in answer to its loading or to a step. */
  readonly arrived = new Map<string, Arrival>();
  /** By type, how many cycles the code has sent, whatever their cause. */
  readonly ownCounts = new Map<string, number>();
  /** By type, how many cycles have come since the last step that was certainly the visitor's. */
  readonly answerCounts = new Map<string, number>();
  /** By type, the last report of untraced cycles, from this run or an earlier one. The next report replaces it. */
  readonly untraced = new Map<string, Untraced>();
  /** Those of the `arrived` that took a while, and have come since the last step. */
  readonly #awaits = new Map<string, Arrival>();
  readonly #seeds = new WeakMap<CycleRecord, number>();
  readonly #send: (message: FromFrame) => void;
  readonly #now: () => number;
  /** When the last step ended. */
  #lastEnd = 0;
  #lastSeed: number | undefined;

  constructor(send: (message: FromFrame) => void, now: () => number) {
    this.#send = send;
    this.#now = now;
    this.outboxes = new Outboxes((call) => this.#onOutboxCall(call), now);
  }

  /** Is given each job as it is queued, since by its start the sender is long gone. */
  readonly bindJob = <Result>(start: (payload: unknown) => Result): ((payload: unknown) => Result) => {
    const sender = causeNow();
    const { isVisitor, replays, command, since, random } = sender;
    const step = replays ? { ...replays } : isVisitor ? { ...(command ?? newChance()) } : undefined;
    const cause = step ? { step, since: this.#now(), random: seeded(step.seed) } : { since, random };
    // The sender's own sender is left out, or a chain of actions would hold all its links.
    const bare = { ...sender, sender: {} };
    return (payload) => runFor({ ...cause, sender: bare }, () => start(payload));
  };

  /** @param isOwnStore - Tells whether a store is on this dispatcher. */
  addDispatcher(dispatcher: Dispatcher, isOwnStore: (store: { id: string }) => boolean): void {
    const index = this.dispatchers.push(dispatcher) - 1;
    const outboxOf = (id: string): number => this.outboxes.indexOf((queue) => queue.id === id && isOwnStore(queue));
    let cause: Cause = {};
    let pending: number[] = [];
    const onStart = (): void => {
      cause = causeNow();
      if (cause.step) pending = this.outboxes.countPending();
    };
    const describe = (record: CycleRecord): Deed | undefined => {
      const { command } = cause.sender!;
      if (!record.stores.length) return undefined;
      if (!command) return deedOf(record, dispatcher, outboxOf);
      // A command takes back changes in one cycle and mutations in the next. It is one step.
      return record.failed || command.seed === this.#lastSeed ? undefined : command.deed;
    };
    dispatcher.observe((record) => this.#onRecord(record, cause, { dispatcher: index, pending }, describe), {
      onStart,
    });
  }

  /** Gives the history as the project gets it. */
  addHistory(own: History): History {
    const history = this.histories.push(own) - 1;
    const run = (deed: HistoryCall, send: () => void): void =>
      runFor({ ...causeNow(), command: { ...newChance(), deed } }, send);
    return {
      ...own,
      undo: () => run({ kind: "undo", history }, own.undo),
      redo: () => run({ kind: "redo", history }, own.redo),
      revert(step) {
        const { past } = own.steps.getSnapshot();
        run({ kind: "revert", history, back: past.length - past.indexOf(step) }, () => own.revert(step));
      },
    };
  }

  #onRecord(
    record: CycleRecord,
    { sender = {}, step: chance, since }: Cause,
    place: Pick<Step, "dispatcher" | "pending">,
    describe: (record: CycleRecord) => Deed | undefined,
  ): void {
    const { type, takesBack = [] } = record;
    // The request is not made again, so nothing would refuse such a change in a replay.
    for (const seed of takesBack.flatMap((taken) => this.#seeds.get(taken) ?? [])) this.#send({ kind: "step", seed });
    const isAnswer = !chance || !!sender.mayBeAnswer;
    const answerNumber = isAnswer ? increase(this.answerCounts, type) : undefined;
    if (!chance) {
      this.#noteOwn(type, record.start - (since ?? -Infinity));
      return this.#reportUntraced(record, place.dispatcher, sender);
    }
    const deed = sender.isVisitor ? describe(record) : undefined;
    if (deed) {
      const { seed, time } = chance;
      this.#seeds.set(record, seed);
      this.#report({ ...deed, ...place, seed, time, type, answerNumber, isEarly: since! < this.#lastEnd });
    }
    if (!deed && !sender.replays) return;
    if (!isAnswer) this.answerCounts.clear();
    noteStepEnded();
    this.#awaits.clear();
    this.#lastEnd = record.start + record.duration;
  }

  #reportUntraced({ type, origin, stores, start }: CycleRecord, dispatcher: number, { isUnknown }: Cause): void {
    const isSent = (origin === "action" || origin === "late-write") && stores.length > 0 && !isOutboxAction(type);
    if (!isUnknown || !isSent || !hasVisitorActed()) return;
    const count = this.ownCounts.get(type)!;
    const { seed, count: reportedCount } = this.untraced.get(type) ?? { ...newChance(), count: 0 };
    if (count <= reportedCount) return;
    const delay = Math.min(start - this.#lastEnd, AWAITED.to);
    const step: Untraced = { kind: "untraced", seed, dispatcher, type, count, delay };
    this.untraced.set(type, step);
    this.#send({ kind: "step", seed, step });
  }

  #onOutboxCall(call: OutboxCall): void {
    const place = { dispatcher: 0, pending: this.outboxes.countPending() };
    this.#report({ kind: "outbox", ...call, ...place, ...newChance(), type: `outbox.${call.method}`, isEarly: false });
  }

  #report(step: Deed & Omit<Circumstances, "awaits">): void {
    this.#lastSeed = step.seed;
    this.#send({ kind: "step", seed: step.seed, step: { ...step, awaits: [...this.#awaits.values()] } satisfies Step });
  }

  #noteOwn(type: string, delay: number): void {
    increase(this.ownCounts, type);
    const awaited = { type, delay, count: (this.arrived.get(type)?.count ?? 0) + 1 };
    if (delay > AWAITED.to) return;
    this.arrived.set(type, awaited);
    // A replay waits for an outbox by its pending mutations.
    if (delay >= AWAITED.from && !isOutboxAction(type)) this.#awaits.set(type, awaited);
  }
}
