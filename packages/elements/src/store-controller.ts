import type { Source } from "lumenflux";
import { Binding, type BindingOptions, type View } from "./binding.js";
import { addEmptyTexts } from "./empty-text.js";
import { awaitsHydration } from "./server-markup.js";
import type { Absent, ActionsOf, Advice, EventOf, Host, MaybeSource, SnapshotOf, SourceOf } from "./types.js";

/** The options of a `StoreController`. */
export interface StoreControllerOptions<From, Value> {
  /** The events that update the host. The default is `All`. A state that no action made always does. */
  events?: readonly EventOf<From>[];
  /** Picks the value from the state. It runs once for each read, event and host update, so it may read the host's properties. */
  select?: (state: SnapshotOf<From>) => Value;
  /**
   * While this holds for a new value, the previous one is kept and the host is not updated. It is never given
   * `undefined`. Default `Object.is`.
   */
  equals?: (previous: NoInfer<Value>, next: NoInfer<Value>) => boolean;
  /** Called when an event finds the value changed, before the host renders. Connecting does not call it. */
  onChange?: (value: NoInfer<Value>) => void;
}

/**
 * Keeps an element up to date with a store or any other source. It subscribes while the host is connected, and
 * requests an update after each commit that changes `value`.
 *
 * After `removeController`, call its `hostDisconnected()`, or it stays subscribed. While `shouldUpdate` returns `false`
 * without reading `value`, it does not move to another source.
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
export class StoreController<
  Input extends MaybeSource | (() => MaybeSource) | Advice,
  Value = SnapshotOf<SourceOf<Input>>,
> {
  readonly #host: Host;
  readonly #getSource: () => MaybeSource;
  readonly #binding: Binding;

  /**
   * @param source - A source, or a function that returns one or nothing. The function is called again on each read
   * and each host update, so it may return a property of the host.
   */
  constructor(host: Host, source: Input, options: StoreControllerOptions<SourceOf<Input>, Value> = {}) {
    this.#host = host;
    this.#getSource = typeof source === "function" && !("getSnapshot" in source) ? source : () => source as Source;
    const view: View = {
      host,
      updates: 0,
      getSource: this.#getSource,
      requestUpdate: () => host.requestUpdate(),
      isHydrating: () => awaitsHydration(host),
    };
    this.#binding = new Binding(view, options as BindingOptions);
    host.addController(this);
  }

  /**
   * What `select` gives for the committed state at this moment, or `undefined` while there is no source. Arrays, Maps,
   * Sets and plain objects with the same contents as before stay the same object until the state changes or the host
   * updates; any other object that `select` builds is new at each read. Until a server-rendered host has hydrated, the
   * state is the one that the server saw.
   */
  get value(): Value | Absent<SourceOf<Input>> {
    return this.#binding.read() as Value;
  }

  /** The action helpers of the current source. */
  get actions(): ActionsOf<SourceOf<Input>> {
    return (this.#getSource() as { actions?: unknown } | undefined)?.actions as never;
  }

  /** Called by the host: subscribes, and catches up with what changed meanwhile. */
  hostConnected(): void {
    // Lit's server can be told to connect its stand-in elements, and never disconnects them.
    const { isConnected, localName } = this.#host as Partial<Element>;
    if (this.#binding.update(isConnected ?? !localName)) this.#host.requestUpdate();
  }

  /** Called by the host: selects again, and moves to another source if the function now returns one. */
  hostUpdate(): void {
    this.#binding.update();
    if (!awaitsHydration(this.#host)) return;
    addEmptyTexts((this.#host as Partial<Element>).shadowRoot);
    // Lit ignores a request during an update, and warns of one at its end.
    queueMicrotask(() => this.#binding.catchUp());
  }

  /** Called by the host: unsubscribes. */
  hostDisconnected(): void {
    this.#binding.disconnect();
  }
}
