// The calls of each key, and the state that they add up to.
import type { Source } from "lumenflux";
import { createSource } from "../shared/source.js";
import type { EffectState } from "./types.js";

type State = EffectState<unknown>;

/** How many keys are remembered that have no call and no subscriber. */
const MAX_IDLE_KEYS = 1000;

const IDLE: State = { status: "idle", value: undefined, error: undefined };

export class Lane<Call> {
  /** Waiting, queued and running, oldest first. A call that has left this set has no further say. */
  readonly calls = new Set<Call>();
  readonly source: Source<State>;
  value: unknown;
  readonly #setState: (state: State) => void;

  constructor(report: (error: unknown) => void) {
    [this.source, this.#setState] = createSource(IDLE, report);
  }

  publish(status: State["status"], error?: unknown): void {
    this.#setState({ status: this.calls.size ? "pending" : status, value: this.value, error } as State);
  }
}

interface Entry<Call> {
  readonly lane: Lane<Call>;
  view?: Source<State>;
  followers: number;
}

export class Lanes<Call> {
  readonly #report: (error: unknown) => void;
  readonly #entries = new Map<unknown, Entry<Call>>();
  /** The keys that may be forgotten, the longest unused first. */
  readonly #idle = new Set<unknown>();

  constructor(report: (error: unknown) => void) {
    this.#report = report;
  }

  get all(): Lane<Call>[] {
    return [...this.#entries.values()].map(({ lane }) => lane);
  }

  /** A key's lane, for a call to join. */
  enter(key: unknown): Lane<Call> {
    return this.#take(key).lane;
  }

  /** To be called when a key may have lost its last call or subscriber. */
  leave(key: unknown): void {
    const entry = this.#entries.get(key);
    if (!entry || entry.followers || entry.lane.calls.size) return;
    this.#idle.add(key);
    if (this.#idle.size <= MAX_IDLE_KEYS) return;
    const [oldest] = this.#idle;
    this.#idle.delete(oldest);
    this.#entries.delete(oldest);
  }

  /** It goes by the key, so it still works after that has been forgotten. */
  view(key: unknown): Source<State> {
    const entry = this.#take(key);
    this.leave(key);
    return (entry.view ??= {
      getSnapshot: () => this.#entries.get(key)?.lane.source.getSnapshot() ?? IDLE,
      subscribeTo: { All: (callback) => this.#follow(key, callback) },
    });
  }

  #follow(key: unknown, callback: (state: State) => void): { off(): void } {
    const entry = this.#take(key);
    const subscription = entry.lane.source.subscribeTo.All(callback);
    let isOn = true;
    entry.followers++;
    return {
      off: () => {
        if (!isOn) return;
        isOn = false;
        subscription.off();
        entry.followers--;
        this.leave(key);
      },
    };
  }

  #take(key: unknown): Entry<Call> {
    if (!this.#entries.has(key)) this.#entries.set(key, { lane: new Lane(this.#report), followers: 0 });
    this.#idle.delete(key);
    return this.#entries.get(key)!;
  }
}
