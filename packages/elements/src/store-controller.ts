import type { Source, Subscription } from "lumenflux";
import type { Absent, ActionsOf, EventOf, Host, MaybeSource, SnapshotOf, SourceOf } from "./types.js";

/** The options of a `StoreController`. */
export interface StoreControllerOptions<From, Value> {
  /** The events that update the host. The default is `All`. The first state of an async `init` always does. */
  events?: readonly EventOf<From>[];
  /** Picks the value from the state. It may read the host's properties, and runs again when one changes. */
  select?: (state: SnapshotOf<From>) => Value;
  /** While this holds for a new value, the previous one is kept and the host is not updated. Default `Object.is`. */
  equals?: (previous: NoInfer<Value>, next: NoInfer<Value>) => boolean;
  /** Called when an event finds the value changed, before the host renders. Connecting does not call it. */
  onChange?: (value: NoInfer<Value>) => void;
}

/** Stands where there is no state, because any value can be one. */
const NONE = {};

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
  /** Whether the host may have changed since then, and with it what `select` gives. */
  #stale: boolean | undefined;
  /** The value that the host has rendered, or has been asked to. */
  #shown: unknown;
  /** The value that `onChange` knows of, and the state at the latest event. */
  #told: unknown;
  #toldState: unknown;
  #recheck: ReturnType<typeof setTimeout> | undefined;

  /**
   * @param source - A source, or a function that returns one or nothing. The function is called again on each read
   * and each host update, so it may return a property of the host.
   */
  constructor(host: Host, source: Input, options: StoreControllerOptions<SourceOf<Input>, Value> = {}) {
    this.#host = host;
    this.#getSource = typeof source === "function" && !("getSnapshot" in source) ? source : () => source as Source;
    this.#options = options as StoreControllerOptions<Source, unknown>;
    if (options.select) {
      // No controller hook runs between a property's setter and `willUpdate`, but every setter calls this method.
      const requestUpdate = host.requestUpdate.bind(host);
      host.requestUpdate = (...change) => {
        this.#stale = true;
        requestUpdate(...change);
      };
    }
    host.addController(this);
  }

  /**
   * The committed, selected state, or `undefined` while there is no source. It is right whether or not the host is
   * connected, and stays the same object until the state or the host changes.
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
    this.#follow();
    this.#show(this.#rebase());
  }

  /** Called by the host: moves to another source if the function now returns one. */
  hostUpdate(): void {
    this.#follow();
    this.#stale = true;
    this.#shown = this.#rebase();
  }

  /** Called by the host: unsubscribes. */
  hostDisconnected(): void {
    this.#connected = false;
    this.#follow();
  }

  #follow(): void {
    const source = this.#connected ? this.#getSource() : undefined;
    if (source === this.#followed) return;
    for (const subscription of this.#subscriptions.splice(0)) subscription.off();
    this.#followed = source;
    this.#toldState = undefined;
    if (!source) return;

    const { events } = this.#options;
    const { subscribeTo, id = "(no id)" } = source as Source & { id?: string };
    const onEvent = (): void => this.#onEvent();
    // An async `init` fires only `All`.
    const onFirstState = (): unknown => this.#toldState === undefined && this.#show(this.#selectOrKeep());
    this.#subscriptions.push(subscribeTo.All(events ? onFirstState : onEvent));
    for (const event of events ?? []) {
      const declared = Object.keys(subscribeTo);
      if (!declared.includes(event)) {
        throw new Error(`Store "${id}" has no event "${event}" (declared: ${declared.join(", ")})`);
      }
      this.#subscriptions.push(subscribeTo[event](onEvent));
    }
  }

  #onEvent(): void {
    const value = this.#selectOrKeep();
    const known = Object.is(this.#told, value) || Object.is(this.#toldState, this.#state);
    this.#told = value;
    this.#toldState = this.#state;
    this.#show(value);
    if (!known) this.#options.onChange?.(value);
  }

  #show(value: unknown): void {
    if (Object.is(this.#shown, value)) return;
    this.#shown = value;
    this.#host.requestUpdate();
  }

  /** Reads the value. A change that came from the host, not from the state, is nothing to tell `onChange` later. */
  #rebase(): unknown {
    const value = this.#selectOrKeep();
    if (Object.is((this.#toldState ??= this.#state), this.#state)) this.#told = value;
    return value;
  }

  #select(): unknown {
    const source = this.#getSource();
    const state = source?.getSnapshot();
    if (this.#stale || !Object.is(state, this.#state)) {
      const { select, equals = Object.is } = this.#options;
      const value = source && select ? select(state) : state;
      if (value === undefined || this.#value === undefined || !equals(this.#value, value)) this.#value = value;
      this.#state = state;
      this.#stale = false;
    }
    return this.#value;
  }

  /** A row's selector throws on a removed item until the parent drops the row. One that is still here later throws. */
  #selectOrKeep(): unknown {
    try {
      return this.#select();
    } catch {
      clearTimeout(this.#recheck);
      this.#recheck = setTimeout(() => this.#connected && this.#select());
      return this.#value;
    }
  }
}
