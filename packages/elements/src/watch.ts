import { AsyncDirective, type DirectiveResult, type Part, directive } from "lit/async-directive.js";
import { Binding, type View } from "./binding.js";
import { addEmptyTexts } from "./empty-text.js";
import { isDropped, rootOf } from "./part-tree.js";
import { isBeingHydrated } from "./server-markup.js";
import { type Sweeper, sweeperOf } from "./sweeper.js";
import type { MaybeSource, SnapshotOf } from "./types.js";

type Select = (state: unknown) => unknown;

class WatchDirective extends AsyncDirective {
  #source: MaybeSource;
  #select: Select | undefined;
  #pending = false;
  #hydrating = false;
  /** Set at the first update. */
  #sweeper: Sweeper | undefined;
  readonly #view: View = {
    updates: 0,
    getSource: () => this.#source,
    requestUpdate: () => this.#schedule(),
    isHydrating: () => this.#hydrating,
    prune: () => this.prune(),
  };
  readonly #binding = new Binding(this.#view, { select: (state) => (this.#select ? this.#select(state) : state) });

  /** Only the server calls this, and so it subscribes to nothing. */
  override render(source: MaybeSource, select?: Select): unknown {
    this.#source = source;
    this.#select = select;
    return this.#take();
  }

  override update(part: Part, [source, select]: Parameters<this["render"]>): unknown {
    this.#source = source;
    this.#select = select;
    if (!this.#sweeper) this.#enter(part);
    try {
      this.#binding.update(this.isConnected);
      return this.#take();
    } finally {
      this.#hydrating = false;
    }
  }

  /** Lets go if Lit has dropped this directive without disconnecting it, and says whether it has. */
  prune(): boolean {
    const dropped = isDropped(this);
    if (dropped) this.disconnected();
    return dropped;
  }

  protected override reconnected(): void {
    // Lit also reconnects the directives that it has dropped.
    if (this.prune()) return;
    this.#sweeper?.add(this);
    this.#binding.update(true);
    this.setValue(this.#take());
  }

  protected override disconnected(): void {
    this.#sweeper?.delete(this);
    this.#binding.disconnect();
  }

  #enter(part: Part): void {
    const root = rootOf(part);
    this.#view.host = root.options?.host ?? root.parentNode;
    this.#sweeper = sweeperOf(root);
    if (this.isConnected) this.#sweeper.add(this);
    this.#hydrating = isBeingHydrated(root);
    if (!this.#hydrating) return;
    addEmptyTexts(root.parentNode, root);
    queueMicrotask(() => this.#binding.catchUp());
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
      if (this.#pending && this.isConnected && !this.prune()) this.setValue(this.#take());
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
