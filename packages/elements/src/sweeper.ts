// Lit drops some directives without disconnecting them: under a `keyed` whose key changes, in a template that an array
// replaces, as an item of `repeat`, or inside another directive that is replaced. They are looked for after a render.
import type { ChildPart } from "lit";
import type { Host } from "./types.js";

interface Prunable {
  prune(): void;
}

/** The connected directives under one root part. */
export class Sweeper {
  readonly #directives = new Set<Prunable>();
  #scheduled = false;

  /** A directive that comes may have taken the place of another, so this also asks for a sweep. */
  add(directive: Prunable): void {
    this.#directives.add(directive);
    this.schedule();
  }

  delete(directive: Prunable): void {
    this.#directives.delete(directive);
  }

  schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    queueMicrotask(() => {
      this.#scheduled = false;
      for (const directive of this.#directives) directive.prune();
    });
  }
}

const sweepers = /* @__PURE__ */ new WeakMap<ChildPart, Sweeper>();

export function sweeperOf(root: ChildPart): Sweeper {
  const known = sweepers.get(root);
  if (known) return known;
  const sweeper = new Sweeper();
  sweepers.set(root, sweeper);
  (root.options?.host as Partial<Host> | undefined)?.addController?.({ hostUpdated: () => sweeper.schedule() });
  return sweeper;
}
