import { AsyncDirective, type DirectiveResult, directive } from "lit/async-directive.js";
import { StoreController } from "./store-controller.js";
import type { MaybeSource, SnapshotOf } from "./types.js";

type Select = (state: unknown) => unknown;

/** Hosts a controller of its own, so that a binding follows a source exactly as an element does. */
class WatchDirective extends AsyncDirective {
  #source: MaybeSource;
  #select: Select | undefined;
  #pending = false;
  readonly #controller = new StoreController(
    { addController() {}, requestUpdate: () => this.#schedule() },
    () => this.#source,
    { select: (state) => (this.#select ? this.#select(state) : state) },
  );

  /** Only the server calls this, and so it subscribes to nothing. */
  override render(source: MaybeSource, select?: Select): unknown {
    this.#source = source;
    this.#select = select;
    return this.#take();
  }

  override update(_part: unknown, [source, select]: Parameters<this["render"]>): unknown {
    this.#source = source;
    this.#select = select;
    // The value is returned below, so whatever the controller requests here needs no microtask.
    this.#pending = true;
    if (this.isConnected) this.#controller.hostConnected();
    else this.#controller.hostUpdate();
    return this.#take();
  }

  protected override reconnected(): void {
    this.#controller.hostConnected();
    this.setValue(this.#take());
  }

  protected override disconnected(): void {
    this.#controller.hostDisconnected();
  }

  #take(): unknown {
    this.#pending = false;
    return this.#controller.value;
  }

  /** An action may be sent in the middle of a render, when a binding must not be set. */
  #schedule(): void {
    if (this.#pending) return;
    this.#pending = true;
    queueMicrotask(() => {
      // A directive that has been replaced is disconnected too, and would overwrite its successor.
      if (this.#pending && this.isConnected) this.setValue(this.#take());
    });
  }
}

/**
 * Shows a source, or what `select` picks from it, in one binding. After a commit it updates that binding in a
 * microtask, without rendering the host. It subscribes only while the template is connected.
 *
 * @example
 * ```ts
 * import { html, render } from "lit";
 * import { registerStore } from "lumenflux";
 * import { watch } from "lumenflux/lit";
 *
 * const cart = registerStore({ init: () => ({ items: ["tea"] }), actions: {} });
 * render(html`<b>${watch(cart, (state) => state.items.length)}</b>`, document.body);
 * ```
 */
export const watch = /* @__PURE__ */ directive(WatchDirective) as <From extends MaybeSource>(
  source: From,
  select?: (state: SnapshotOf<From>) => unknown,
) => DirectiveResult;
