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

  /** The server calls only this, and so subscribes to nothing. */
  override render(source: MaybeSource, select?: Select): unknown {
    this.#source = source;
    this.#select = select;
    return this.#read();
  }

  override update(_part: unknown, [source, select]: Parameters<this["render"]>): unknown {
    const value = this.render(source, select);
    if (this.isConnected) this.#controller.hostConnected();
    return value;
  }

  protected override reconnected(): void {
    this.#controller.hostConnected();
    this.setValue(this.#read());
  }

  protected override disconnected(): void {
    this.#controller.hostDisconnected();
  }

  #read(): unknown {
    this.#pending = false;
    this.#controller.hostUpdate();
    return this.#controller.value;
  }

  /** An action may be sent in the middle of a render, when a binding must not be set. */
  #schedule(): void {
    if (this.#pending) return;
    this.#pending = true;
    queueMicrotask(() => {
      // A directive that has been replaced is disconnected too, and would overwrite its successor.
      if (this.#pending && this.isConnected) this.setValue(this.#read());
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
