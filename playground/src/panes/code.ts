import { html, nothing, type TemplateResult } from "lit";
import { StoreController } from "lumenflux/lit";
import "./files.ts";
import { Pane } from "./pane.ts";

const MAX_LISTED = 100;

/** The files, the editor and the compiler's problems. */
class Code extends Pane {
  readonly #analysis = new StoreController(this, () => this.session.stores.analysis);

  override render(): TemplateResult {
    const { problems, stores } = this.#analysis.value;
    const count = `${problems.length || "No"} ${problems.length === 1 ? "problem" : "problems"}`;
    const items = problems
      .slice(0, MAX_LISTED)
      .map((problem) => html`<li class="lp-entry"><span>${problem.message}</span>${this.placeLink(problem)}</li>`);
    return html`
      <lp-files .session=${this.session}></lp-files>
      ${this.session.editor.element}
      <div class="lp-status lp-editor-exit" tabindex="-1">
        <span class=${problems.length ? "lp-bad" : ""}>${stores ? count : "Starting TypeScript…"}</span>
        <span class="lp-hint"><kbd>Ctrl+Enter</kbd> runs · <kbd>Esc</kbd> leaves the editor</span>
      </div>
      ${
        items.length
          ? html`<ul class="lp-problems" aria-label="Problems">
              ${items}
            </ul>`
          : nothing
      }
    `;
  }
}

customElements.define("lp-code", Code);
