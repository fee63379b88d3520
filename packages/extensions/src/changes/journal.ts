// Follows a dispatcher's cycles for as long as an optimistic change may be refused.
import type { CycleRecord, Dispatcher, Subscription } from "lumenflux";
import { JOURNAL } from "../../../common/dist/keys.js";
import { ignore, type Fields } from "../shared/values.js";
import { changesOf, type Change } from "./change.js";
import { checks } from "./checks.js";
import { Log } from "./log.js";
import { noteRepeats } from "./repeats.js";

/** One cycle that may have to be taken back. */
export interface Stake {
  /** Tells that cycle from the others. */
  readonly isOwn: (record: CycleRecord) => boolean;
  /** Holds its record once it has committed. */
  readonly records: CycleRecord[];
}

/**
 * A dispatcher has one journal at a time, since a refusal has to know of every pending change. It may be that of
 * another copy of the library, and of another release, so this and `Stake` are as permanent as a public name.
 */
export interface Journal {
  /** The take-backs that are waiting in the queue. */
  readonly refusals: Promise<void>[];
  /** To be called before the cycle starts. */
  open(isOwn: Stake["isOwn"]): Stake;
  /** What a stake's cycle has done to a store, without what has been refused since. */
  changeTo(stake: Stake, id: string): { readonly before: unknown; readonly after: unknown } | undefined;
  /** The change stands for good, or has been dealt with. */
  close(stake: Stake): void;
  /** Takes the change back, at its place in the queue. */
  refuse(stake: Stake): void;
}

/** It has a journal while that has stakes. */
type Keeper = Dispatcher & { [JOURNAL]?: Journal | undefined };

export const journalOf = (dispatcher: Keeper): Journal => dispatcher[JOURNAL] ?? new OwnJournal(dispatcher);

class OwnJournal implements Journal {
  readonly #dispatcher: Keeper;
  readonly #stakes = new Set<Stake>();
  readonly #logs = new Map<string, Log>();
  readonly #refusals = new Map<Stake, Promise<void>>();
  #observer: Subscription | undefined;

  constructor(dispatcher: Dispatcher) {
    this.#dispatcher = dispatcher;
  }

  get refusals(): Promise<void>[] {
    return [...this.#refusals.values()];
  }

  open(isOwn: Stake["isOwn"]): Stake {
    const stake = { isOwn, records: [] };
    this.#stakes.add(stake);
    this.#dispatcher[JOURNAL] = this;
    this.#observer ??= this.#dispatcher.observe((record) => this.#onRecord(record));
    return stake;
  }

  changeTo(stake: Stake, id: string): Change["now"] | undefined {
    const change = stake.records.flatMap(changesOf).find((change) => change.id === id);
    if (change) this.#logs.get(id)?.catchUp(change);
    return change?.now;
  }

  close(stake: Stake): void {
    if (!this.#stakes.delete(stake)) return;
    this.#refusals.delete(stake);
    for (const change of stake.records.flatMap(changesOf)) change.isPending = false;
    for (const [id, log] of this.#logs) if (!log.trim()) this.#logs.delete(id);
    if (this.#stakes.size) return;
    this.#dispatcher[JOURNAL] = undefined;
    this.#observer?.off();
    this.#observer = undefined;
  }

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
      // Another store may have the id by now.
      if (!log || !Object.hasOwn(current, id) || !Object.is(current[id], log.state)) {
        change.isRefused = true;
        return [];
      }
      const state = log.refuse(change);
      checks.reverting?.(this.#dispatcher, id, change.made.delta, state);
      return Object.is(state, current[id]) ? [] : [[id, state]];
    });
    return Object.fromEntries(states);
  }

  #onRecord(record: CycleRecord): void {
    const stakes = [...this.#stakes];
    const own = stakes.find(({ isOwn, records }) => !records.length && isOwn(record));
    if (record.failed) return own && this.close(own);
    checks.recorded?.(this.#dispatcher, this.#stakes, record);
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
