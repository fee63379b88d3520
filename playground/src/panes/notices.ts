import { html, nothing, type TemplateResult } from "lit";
import { StoreController } from "lumenflux/lit";
import type { Notice, UnsavedDraft } from "../state/view.ts";
import { iconButton } from "./icons.ts";
import { Pane } from "./pane.ts";

const selectAll = ({ target }: Event): void => (target as HTMLInputElement).select();

const field = (label: string, text: string): TemplateResult =>
  html`<input class="lp-input" aria-label=${label} readonly .value=${text} @focus=${selectAll} />`;

/** The strip under the toolbar. Its live regions are always there, so that screen readers hear what enters them. */
class Notices extends Pane {
  readonly #view = new StoreController(this, () => this.session.stores.view);

  override render(): TemplateResult {
    const { notice, unsaved } = this.#view.value;
    return html`
      <div role="alert">
        ${unsaved.map((draft) => this.#unsaved(draft))} ${notice?.tone === "error" ? this.#notice(notice) : nothing}
      </div>
      <div role="status">${notice?.tone === "info" ? this.#notice(notice) : nothing}</div>
    `;
  }

  #unsaved({ id, title, isOpen }: UnsavedDraft): TemplateResult {
    const { session } = this;
    const text = isOpen
      ? "Your draft is not being saved: this browser's storage is full or turned off."
      : `Your work on "${title}" is not saved, and will be lost when you leave this page.`;
    const keep = (): unknown => (isOpen ? session.download() : session.keeper.resume(id));
    return html`<div class="lp-notice lp-error">
      <span>${text}</span>
      <button class="lp-button" @click=${keep}>${isOpen ? "Download it" : "Go back to it"}</button>
    </div>`;
  }

  #notice({ tone, text, action, link, snippet }: Notice): TemplateResult {
    const dismiss = (): void => this.#view.actions.notify();
    const act = (): void => {
      dismiss();
      action?.run();
    };
    return html`<div class="lp-notice lp-${tone}">
      <span>${text}</span>
      ${action ? html`<button class="lp-button" @click=${act}>${action.label}</button>` : nothing}
      ${link ? field("Share link", link) : html`<span class="lp-spacer"></span>`}
      ${snippet ? html`<span aria-hidden="true">Embed:</span>${field("Embed snippet", snippet)}` : nothing}
      ${iconButton("close", "Dismiss", dismiss)}
    </div>`;
  }
}

customElements.define("lp-notices", Notices);
