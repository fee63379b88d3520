import { AsyncDirective, type Part } from "lit/async-directive.js";
import { Binding, type View } from "./binding.js";
import { addEmptyTexts } from "./empty-text.js";
import { isDropped, rootOf } from "./part-tree.js";
import { isBeingHydrated } from "./server-markup.js";
import { type Sweeper, sweeperOf } from "./sweeper.js";
import type { MaybeSource } from "./types.js";

export type Select = (state: unknown) => unknown;

/** What `watch` and `bind` have in common: while its template is connected, it shows each new value of a source. */
export abstract class SourceDirective extends AsyncDirective {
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

  /** Shows a value that has come between two renders. */
  protected abstract show(value: unknown): void;

  /** The selected value at this moment. */
  protected read(): unknown {
    return this.#binding.read();
  }

  /** For a server's render: gives the selected value, and subscribes to nothing. */
  protected readOnce(source: MaybeSource, select: Select | undefined): unknown {
    this.#source = source;
    this.#select = select;
    return this.read();
  }

  /** For a browser's render: subscribes to this source, and gives the selected value. */
  protected follow(part: Part, source: MaybeSource, select: Select | undefined): unknown {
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
    this.show(this.#take());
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
    return this.read();
  }

  /** An action may be sent in the middle of a render, when a binding must not be set. */
  #schedule(): void {
    if (this.#pending) return;
    this.#pending = true;
    queueMicrotask(() => {
      // A directive that has been replaced is disconnected too, and would overwrite its successor.
      if (this.#pending && this.isConnected && !this.prune()) this.show(this.#take());
    });
  }
}
