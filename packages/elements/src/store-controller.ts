import type { Source, Subscription } from "lumenflux";
import type { Absent, ActionsOf, EventOf, Host, MaybeSource, SnapshotOf, SourceOf } from "./types.js";

/** The options of a `StoreController`. */
export interface StoreControllerOptions<From, Value> {
  /** The events that update the host. The default is `All`. An async `init` and time travel always do. */
  events?: readonly EventOf<From>[];
  /** Picks the value from the state. It runs on each read and each host update, so it may read the host's properties. */
  select?: (state: SnapshotOf<From>) => Value;
  /** While this holds for a new value, the previous one is kept and the host is not updated. Default `Object.is`. */
  equals?: (previous: NoInfer<Value>, next: NoInfer<Value>) => boolean;
  /** Called when an event finds the value changed, before the host renders. Connecting does not call it. */
  onChange?: (value: NoInfer<Value>) => void;
}

/** Differs from every state and every value. */
const NONE = {};

const { is } = Object;

function sameParts(a: unknown, b: unknown): boolean {
  const left: unknown[] = Object.values(a ?? NONE);
  const right: unknown[] = Object.values(b ?? NONE);
  return left.length === right.length && left.every((part, index) => is(part, right[index]));
}

/**
 * An async `init` and time travel replace the state and fire only `All`. This gives a subscriber that updates a host
 * for those, whatever events it has named.
 */
function followReplacement(source: Source & { getState?(): unknown }, host: Host): () => void {
  const isReal = (state = source.getSnapshot()): boolean =>
    state !== undefined && (!source.getState || is(state, source.getState()));
  let wasReal = isReal();
  return () => {
    const before = wasReal;
    wasReal = isReal();
    if (!before || !wasReal) host.requestUpdate();
  };
}

/**
 * Keeps an element up to date with a store or any other source. It subscribes while the host is connected, and
 * requests an update after each commit that changes `value`.
 *
 * @example
 * ```ts
 * import { LitElement, html } from "lit";
 * import { registerStore } from "lumenflux";
 * import { StoreController } from "lumenflux/lit";
 *
 * const cart = registerStore({ init: () => ({ items: ["tea"] }), actions: {} });
 *
 * class CartBadge extends LitElement {
 *   #count = new StoreController(this, cart, { select: (state) => state.items.length });
 *   override render() {
 *     return html`${this.#count.value}`;
 *   }
 * }
 * ```
 */
export class StoreController<Input extends MaybeSource | (() => MaybeSource), Value = SnapshotOf<SourceOf<Input>>> {
  readonly #getSource: () => MaybeSource;
  readonly #options: StoreControllerOptions<Source, unknown>;
  readonly #host: Host;
  #connected: boolean | undefined;
  #followed: MaybeSource;
  #subscriptions: Subscription[] = [];
  /** The latest value, and the state that it was selected from. */
  #value: unknown;
  #state: unknown = NONE;
  /** The value that the next event is compared with, and the state at the last event. A mere read moves neither. */
  #seen: unknown;
  #seenState: unknown;
  #recheck: ReturnType<typeof setTimeout> | undefined;

  /**
   * @param source - A source, or a function that returns one or nothing. The function is called again on each read
   * and each host update, so it may return a property of the host.
   */
  constructor(host: Host, source: Input, options: StoreControllerOptions<SourceOf<Input>, Value> = {}) {
    this.#host = host;
    this.#getSource = typeof source === "function" && !("getSnapshot" in source) ? source : () => source as Source;
    this.#options = options as StoreControllerOptions<Source, unknown>;
    host.addController(this);
  }

  /**
   * The committed, selected state, or `undefined` while there is no source. It is right whether or not the host is
   * connected, and stays the same object until the state changes or the host updates.
   */
  get value(): Value | Absent<SourceOf<Input>> {
    return (this.#state === NONE ? this.#select() : this.#selectOrKeep()) as Value;
  }

  /** The action helpers of the current source. */
  get actions(): ActionsOf<SourceOf<Input>> {
    return (this.#getSource() as { actions?: unknown } | undefined)?.actions as never;
  }

  /** Called by the host: subscribes, and catches up with what changed meanwhile. */
  hostConnected(): void {
    // Lit's server can be told to connect its stand-in elements, and never disconnects them.
    const { isConnected, localName } = this.#host as Partial<Element>;
    this.#connected = isConnected ?? !localName;
    const seen = this.#seen;
    this.hostUpdate();
    if (!is(seen, this.#seen)) this.#host.requestUpdate();
  }

  /** Called by the host: selects again, and moves to another source if the function now returns one. */
  hostUpdate(): void {
    this.#follow();
    const value = this.#selectOrKeep(true);
    // A change that came from the host is no news for the next event. One that came from the state still is.
    if (this.#seenState === undefined) this.#seenState = this.#state;
    this.#seen = is(this.#seenState, this.#state) || is(this.#seen, value) ? value : NONE;
  }

  /** Called by the host: unsubscribes. */
  hostDisconnected(): void {
    this.#connected = false;
    this.#follow();
  }

  #follow(): void {
    const source: (Source & { id?: string }) | null | undefined = this.#connected ? this.#getSource() : undefined;
    if (source === this.#followed) return;
    for (const subscription of this.#subscriptions.splice(0)) subscription.off();
    this.#followed = source;
    this.#seenState = undefined;
    if (!source) return;

    const { subscribeTo, id = "(no id)" } = source;
    const { events, onChange } = this.#options;
    const onEvent = (): void => {
      const value = this.#selectOrKeep();
      this.#seenState = this.#state;
      if (is(this.#seen, value)) return;
      this.#seen = value;
      this.#host.requestUpdate();
      onChange?.(value);
    };
    this.#subscriptions.push(subscribeTo.All(events ? followReplacement(source, this.#host) : onEvent));
    for (const event of events ?? []) {
      const declared = Object.keys(subscribeTo);
      if (!declared.includes(event)) {
        throw new Error(`Store "${id}" has no event "${event}" (declared: ${declared.join(", ")})`);
      }
      this.#subscriptions.push(subscribeTo[event](onEvent));
    }
  }

  #select(hostChanged?: boolean): unknown {
    const source = this.#getSource();
    const state = source?.getSnapshot();
    const select = source && this.#options.select;
    const value = select ? select(state) : state;
    if (!this.#same(this.#value, value)) {
      if (hostChanged || !select || !is(state, this.#state) || this.#isNews(value, select(state))) this.#value = value;
    }
    this.#state = state;
    return this.#value;
  }

  #same(a: unknown, b: unknown): boolean {
    const { equals } = this.#options;
    return equals && a !== undefined && b !== undefined ? equals(a, b) : is(a, b);
  }

  /**
   * From the same state, a different value means a changed property, unless every call gives a different one. Then
   * only a difference in the parts that two calls agree on does.
   */
  #isNews(value: unknown, again: unknown): boolean {
    return this.#same(value, again) || (sameParts(value, again) && !sameParts(value, this.#value));
  }

  /** A row's selector throws on a removed item until the parent drops the row. One that is still here later throws. */
  #selectOrKeep(hostChanged?: boolean): unknown {
    try {
      return this.#select(hostChanged);
    } catch {
      clearTimeout(this.#recheck);
      this.#recheck = setTimeout(() => this.#connected && this.#select());
      return this.#value;
    }
  }
}
