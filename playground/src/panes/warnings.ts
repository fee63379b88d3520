import { html, nothing, type TemplateResult } from "lit";
import { StoreController } from "lumenflux/lit";
import { arrange } from "../state/arrangement.ts";
import type { ConsoleEntry } from "../state/preview.ts";
import { icon, iconButton } from "./icons.ts";
import { Pane } from "./pane.ts";

type Message = Pick<ConsoleEntry, "text" | "place">;

/**
 * The library's warnings, one at a time, in sight of every pane, and the run's errors while the preview is out of
 * sight. The strips come and go with each run, so they are at the bottom, where they do not move the line that is
 * being typed.
 */
class Warnings extends Pane {
  readonly #preview = new StoreController(this, () => this.session.stores.preview);
  readonly #seesPreview = new StoreController(this, () => this.session.stores.view, {
    select: (view) => arrange(view, this.session.embedded).shown.includes("preview"),
  });

  override render(): TemplateResult {
    const { value, actions } = this.#preview;
    const errors = this.#seesPreview.value ? [] : value.errors;
    const show = (): void => this.session.stores.view.actions.show("preview");
    const showButton = html`<button class="lp-button" aria-label="Show the error" @click=${show}>Show</button>`;
    const dismissButton = iconButton("close", "Dismiss the warning", () => actions.dismissWarning());
    return html`
      <div class="lp-errors" role="status" aria-label="Errors">${this.#strip(errors, showButton)}</div>
      <div role="status" aria-label="Warnings">${this.#strip(value.warnings, dismissButton)}</div>
    `;
  }

  #strip([first, ...others]: Message[], button: TemplateResult): TemplateResult | typeof nothing {
    if (!first) return nothing;
    return html`<div class="lp-warning">
      ${icon("warning")}
      <p tabindex="0"><span>${first.text}</span> ${this.placeLink(first.place)}</p>
      ${others.length ? html`<span class="lp-badge">${others.length} more</span>` : nothing} ${button}
    </div>`;
  }
}

customElements.define("lp-warnings", Warnings);
