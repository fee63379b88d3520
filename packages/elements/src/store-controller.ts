import type { Source, Subscription } from "lumenflux";

/** The part of Lit's `ReactiveControllerHost` that a controller needs, so that this file works without lit. */
export interface Host {
  addController(controller: { hostConnected?(): void; hostDisconnected?(): void; hostUpdate?(): void }): void;
  requestUpdate(): void;
}

export type SnapshotOf<From> = From extends { getSnapshot(): infer Snapshot } ? Snapshot : never;

/** `undefined` if there may be no source. */
type Absent<From> = From extends Source ? never : undefined;

export interface StoreControllerOptions<From, Value> {
  /** The events that update the host. The default is `All`. */
  events?: readonly (From extends Source ? keyof From["subscribeTo"] & string : never)[];
  /** Picks the value from the state. It runs again on each host update, so it may read the host's properties. */
  select?: (state: SnapshotOf<From>) => Value;
  /** While this holds for a new value, the previous one is kept and the host is not updated. Default `Object.is`. */
  equals?: (previous: NoInfer<Value>, next: NoInfer<Value>) => boolean;
  /** Called when an event has changed the value, before the host renders. */
  onChange?: (value: NoInfer<Value>) => void;
}

/**
 * Keeps an element up to date with a store or any other source, for as long as the element is connected.
 */
export class StoreController<From extends Source | null | undefined, Value = SnapshotOf<From>> {
  readonly #host: Host;
  readonly #getSource: () => From;
  readonly #options: StoreControllerOptions<From, Value>;
  #connected = false;
  #followed: From | undefined;
  #subscriptions: Subscription[] = [];
  #value: Value | undefined;

  constructor(host: Host, source: From | (() => From), options: StoreControllerOptions<From, Value> = {}) {
    this.#host = host;
    this.#getSource = typeof source === "function" && !("getSnapshot" in source) ? source : () => source as From;
    this.#options = options;
    host.addController(this);
  }

  /** The committed, selected state. */
  get value(): Value | Absent<From> {
    const source = this.#getSource();
    const state = source?.getSnapshot() as SnapshotOf<From>;
    const { select, equals = Object.is } = this.#options;
    const next = (source && select ? select(state) : state) as Value;
    if (this.#value === undefined || next === undefined || !equals(this.#value, next)) this.#value = next;
    return this.#value;
  }

  /** The store's action helpers. */
  get actions(): From extends { actions: infer Actions } ? Actions : undefined {
    return (this.#getSource() as { actions?: unknown } | undefined)?.actions as never;
  }

  hostConnected(): void {
    this.#connected = true;
    this.hostUpdate();
    this.#host.requestUpdate();
  }

  hostUpdate(): void {
    const source = this.#connected ? this.#getSource() : undefined;
    if (source === this.#followed) return;
    for (const subscription of this.#subscriptions) subscription.off();
    this.#followed = source;
    const subscribeTo = source?.subscribeTo as Record<string, Source["subscribeTo"]["All"]> | undefined;
    this.#subscriptions = subscribeTo
      ? (this.#options.events ?? ["All"]).map((event) => subscribeTo[event]!(() => this.#onEvent()))
      : [];
  }

  hostDisconnected(): void {
    this.#connected = false;
    this.hostUpdate();
  }

  #onEvent(): void {
    const previous = this.#value;
    const value = this.value as Value;
    if (Object.is(previous, value)) return;
    this.#host.requestUpdate();
    this.#options.onChange?.(value);
  }
}
