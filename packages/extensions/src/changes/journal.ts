// Follows a dispatcher's cycles for as long as an optimistic change may be refused.
import type { CycleRecord, Dispatcher, Subscription } from "lumenflux";
import { ignore, type Fields } from "../shared/values.js";
import { changesOf, type Change } from "./change.js";
import { doubt } from "./doubt.js";
import { Log } from "./log.js";
import { noteRepeats } from "./repeats.js";

/** One cycle that may have to be taken back. */
export interface Stake {
  /** Tells that cycle from the others. */
  readonly isOwn: (record: CycleRecord) => boolean;
  /** Holds its record once it has committed. */
  readonly records: CycleRecord[];
}

export class Journal {
  readonly #dispatcher: Dispatcher;
  readonly #stakes = new Set<Stake>();
  readonly #logs = new Map<string, Log>();
  /** The take-backs that are waiting in the queue. */
  readonly #refusals = new Map<Stake, Promise<void>>();
  #observer: Subscription | undefined;

  constructor(dispatcher: Dispatcher) {
    this.#dispatcher = dispatcher;
  }

  get refusals(): Promise<void>[] {
    return [...this.#refusals.values()];
  }

  /** To be called before the cycle starts. */
  open(isOwn: Stake["isOwn"]): Stake {
    const stake = { isOwn, records: [] };
    this.#stakes.add(stake);
    doubt.dispatchers.add(this.#dispatcher);
    this.#observer ??= this.#dispatcher.observe((record) => this.#onRecord(record));
    return stake;
  }

  /** What a stake's cycle has changed, without what has been refused since. */
  changesOf(stake: Stake): Change[] {
    const changes = stake.records.flatMap(changesOf);
    for (const change of changes) this.#logs.get(change.id)?.catchUp(change);
    return changes;
  }

  /** The change stands for good, or has been dealt with. */
  close(stake: Stake): void {
    if (!this.#stakes.delete(stake)) return;
    this.#refusals.delete(stake);
    for (const change of stake.records.flatMap(changesOf)) change.isPending = false;
    for (const [id, log] of this.#logs) if (!log.trim()) this.#logs.delete(id);
    if (this.#stakes.size) return;
    doubt.dispatchers.delete(this.#dispatcher);
    this.#observer?.off();
    this.#observer = undefined;
  }

  /** Takes the change back, at its place in the queue. */
  refuse(stake: Stake): void {
    const options = { type: "@takeBack", origin: "taken-back", takesBack: stake.records } as const;
    const done = this.#dispatcher.restore(() => this.#statesWithout(stake), options);
    const closed = done.catch(ignore).then(() => this.close(stake));
    if (this.#stakes.has(stake)) this.#refusals.set(stake, closed);
  }

  #statesWithout(stake: Stake): Fields | undefined {
    const [record] = stake.records;
    if (!record) return void this.close(stake);
    const current = this.#dispatcher.snapshot();
    const states = changesOf(record).flatMap((change): [string, unknown][] => {
      const { id } = change;
      const log = this.#logs.get(id);
      // First, as a refused change does nothing, and the log must know what this one has done.
      log?.catchUp(change);
      change.isRefused = true;
      // Another store may have the id by now.
      if (!log || !Object.hasOwn(current, id) || !Object.is(current[id], log.state)) return [];
      const state = log.without(change);
      return Object.is(state, current[id]) ? [] : [[id, state]];
    });
    return Object.fromEntries(states);
  }

  #onRecord(record: CycleRecord): void {
    const stakes = [...this.#stakes];
    const own = stakes.find(({ isOwn, records }) => !records.length && isOwn(record));
    if (record.failed) return own && this.close(own);
    const refused = stakes.find(({ records }) => records === record.takesBack);
    if (refused) {
      for (const { id, after } of record.stores) this.#logs.get(id)!.state = after;
      return this.close(refused);
    }
    if (own) {
      noteRepeats(
        stakes.flatMap(({ records }) => records),
        record,
      );
      own.records.push(record);
    }
    for (const change of changesOf(record)) {
      const { id } = change;
      if (!Object.is(this.#logs.get(id)?.state, change.made.before)) this.#logs.delete(id);
      if (own && !this.#logs.has(id)) this.#logs.set(id, new Log());
      if (own) change.isPending = change.isClaimed = true;
      this.#logs.get(id)?.add(change);
    }
  }
}

const journals = /* @__PURE__ */ new WeakMap<Dispatcher, Journal>();

export function journalOf(dispatcher: Dispatcher): Journal {
  if (!journals.has(dispatcher)) journals.set(dispatcher, new Journal(dispatcher));
  return journals.get(dispatcher)!;
}
