import { html, nothing, type TemplateResult } from "lit";
import { StoreController } from "lumenflux/lit";
import type { ConsoleEntry } from "../state/preview.ts";
import { icon, iconButton } from "./icons.ts";
import { Pane } from "./pane.ts";

/**
 * The library's warnings, one at a time, in sight of every pane. The strip comes and goes with each run, so it is at
 * the bottom, where it does not move the line that is being typed.
 */
class Warnings extends Pane {
  readonly #warnings = new StoreController(this, () => this.session.stores.preview, {
    select: ({ warnings }) => warnings,
  });

  override render(): TemplateResult {
    const [first, ...others] = this.#warnings.value;
    return html`<div role="status" aria-label="Warnings">
      ${first ? this.#warning(first, others.length) : nothing}
    </div>`;
  }

  #warning({ text, place }: ConsoleEntry, more: number): TemplateResult {
    const dismiss = (): void => this.#warnings.actions.dismissWarning();
    return html`<div class="lp-warning">
      ${icon("warning")}
      <p tabindex="0"><span>${text}</span> ${this.placeLink(place)}</p>
      ${more ? html`<span class="lp-badge">${more} more</span>` : nothing}
      ${iconButton("close", "Dismiss the warning", dismiss)}
    </div>`;
  }
}

customElements.define("lp-warnings", Warnings);
