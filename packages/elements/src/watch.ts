import { type DirectiveResult, type Part, directive } from "lit/async-directive.js";
import { type Select, SourceDirective } from "./source-directive.js";
import type { DirectiveAdvice, MaybeSource, SnapshotOf } from "./types.js";

class WatchDirective extends SourceDirective {
  override render(source: MaybeSource, select?: Select): unknown {
    return this.readOnce(source, select);
  }

  override update(part: Part, [source, select]: Parameters<this["render"]>): unknown {
    return this.follow(part, source, select);
  }

  protected override show(value: unknown): void {
    this.setValue(value);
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
export const watch = /* @__PURE__ */ directive(WatchDirective) as <From extends MaybeSource | DirectiveAdvice>(
  source: From,
  select?: (state: SnapshotOf<From>) => unknown,
) => DirectiveResult;
