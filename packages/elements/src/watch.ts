import { AsyncDirective, type DirectiveResult, directive } from "lit/async-directive.js";
import { Binding } from "./binding.js";
import type { MaybeSource, SnapshotOf } from "./types.js";

type Select = (state: unknown) => unknown;

class WatchDirective extends AsyncDirective {
  #source: MaybeSource;
  #select: Select | undefined;
  #pending = false;
  readonly #binding = new Binding({ requestUpdate: () => this.#schedule() }, () => this.#source, {
    select: (state) => (this.#select ? this.#select(state) : state),
  });

  /** Only the server calls this, and so it subscribes to nothing. */
  override render(source: MaybeSource, select?: Select): unknown {
    this.#source = source;
    this.#select = select;
    return this.#take();
  }

  override update(_part: unknown, [source, select]: Parameters<this["render"]>): unknown {
    this.#source = source;
    this.#select = select;
    this.#binding.update(this.isConnected);
    return this.#take();
  }

  protected override reconnected(): void {
    this.#binding.update(true);
    this.setValue(this.#take());
  }

  protected override disconnected(): void {
    this.#binding.disconnect();
  }

  #take(): unknown {
    this.#pending = false;
    return this.#binding.read();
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
