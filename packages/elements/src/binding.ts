import type { Subscription } from "lumenflux";
import { VIEWER, type Viewer, type ViewerCallback } from "../../common/dist/keys.js";
import { onReplacement, subscribeTo } from "./events.js";
import { NONE, Selection, type SelectionOptions } from "./selection.js";
import type { MaybeSource } from "./types.js";

export interface BindingOptions extends SelectionOptions {
  events?: readonly string[];
  onChange?: (value: unknown) => void;
}

/** What a binding asks of the controller or directive that shows its value. */
export interface View extends Viewer {
  getSource(): MaybeSource;
  requestUpdate(): void;
  /** Whether the next render takes over a server's markup, and so has to see the server's state. */
  isHydrating(): boolean;
  /** Disconnects the binding if the view has been dropped without being told. */
  prune?(): void;
}

type Callback = ViewerCallback & (() => void);

const { is } = Object;

/**
 * What `StoreController` and `watch` have in common: it selects a value from a source and, while connected, asks its
 * view to render when an event changes that value. Each read selects once, so no read is out of date.
 */
export class Binding {
  readonly #view: View;
  readonly #options: BindingOptions;
  readonly #selection: Selection;
  #connected: boolean | undefined;
  #followed: MaybeSource;
  #subscriptions: Subscription[] = [];
  /** The value that the next event is compared with, and the state at the last event. A mere read moves neither. */
  #seen: unknown;
  #seenState: unknown;
  /** Whether the last event came while the view still had to see the server's state. */
  #postponed = false;
  #recheck: ReturnType<typeof setTimeout> | undefined;

  constructor(view: View, options: BindingOptions) {
    this.#view = view;
    this.#options = options;
    this.#selection = new Selection(options);
  }

  read(): unknown {
    this.#follow();
    if (this.#selection.state === NONE) this.#select();
    else this.#trySelect(this.#followed);
    return this.#selection.value;
  }

  /** Takes note that the view is about to render. Returns whether the value is news to it. */
  update(connected = this.#connected): boolean {
    const seen = this.#seen;
    this.#connected = connected;
    this.#follow();
    this.#trySelect(this.#followed, true);
    const { value, state } = this.#selection;
    // A change that came from the view is no news for the next event. One that came from the state still is.
    if (this.#seenState === undefined) this.#seenState = state;
    this.#seen = is(this.#seenState, state) || is(seen, value) ? value : NONE;
    return !is(seen, this.#seen);
  }

  /** Goes on from the server's state to the present one, once the render that hydrates is over. */
  catchUp(): void {
    if (!this.#connected || (this.#trySelect() && is(this.#seenState, this.#selection.state))) return;
    if (this.#options.events && !this.#postponed) this.#onReplacement();
    else this.#onEvent();
  }

  disconnect(): void {
    this.#connected = false;
    this.#follow();
  }

  /** Subscribes to the current source while connected, and to no other. */
  #follow(): void {
    const source = this.#connected ? this.#view.getSource() : undefined;
    if (source === this.#followed) return;
    for (const subscription of this.#subscriptions.splice(0)) subscription.off();
    this.#followed = source;
    this.#seenState = undefined;
    if (!source) return;

    const { events } = this.#options;
    const onEvent: Callback = () => this.#onEvent();
    const onAll: Callback = events ? onReplacement(source, () => this.#onReplacement()) : onEvent;
    onEvent[VIEWER] = this.#view;
    onAll[VIEWER] = this.#view;
    this.#subscriptions.push(source.subscribeTo.All(onAll));
    for (const event of events ?? []) this.#subscriptions.push(subscribeTo(source, event, onEvent));
  }

  #onEvent(): void {
    const selected = this.#trySelect();
    const { value, state } = this.#selection;
    this.#postponed = this.#view.isHydrating();
    this.#seenState = state;
    if (is(this.#seen, value)) return;
    this.#seen = value;
    this.#requestUpdate();
    if (selected) this.#options.onChange?.(value);
  }

  /** Renders a change that none of the named events stands for, and so is none for `onChange`. */
  #onReplacement(): void {
    this.#trySelect();
    if (!is(this.#seen, this.#selection.value)) this.#requestUpdate();
  }

  #requestUpdate(): void {
    this.#view.updates++;
    this.#view.requestUpdate();
  }

  #select(): void {
    this.#selection.take(this.#view.getSource(), this.#view.isHydrating());
  }

  /**
   * A row's selector throws on a removed item until the parent drops the row. One that is still here later throws.
   *
   * @param source - Given if the view has just been asked for it.
   */
  #trySelect(source?: MaybeSource, renew?: boolean): boolean {
    try {
      source ??= this.#view.getSource();
      this.#selection.take(source, this.#view.isHydrating(), renew);
      return true;
    } catch {
      this.#selection.fallBack(source);
      clearTimeout(this.#recheck);
      this.#recheck = setTimeout(() => {
        this.#view.prune?.();
        if (this.#connected) this.#select();
      });
      return false;
    }
  }
}
