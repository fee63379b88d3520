import { html, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { StoreController } from "lumenflux/lit";
import { keyOf, type StoreDescription } from "../compiler/description.ts";
import "./control.ts";
import { Pane, waitingForCompiler } from "./pane.ts";

/** A button for each action of each store, with a form made from the type of its payload. */
class Controls extends Pane {
  // Half-typed code would tear the forms down, and with them what was typed into them.
  readonly #stores = new StoreController(this, () => this.session.stores.analysis, {
    select: ({ settled, stores }) => settled ?? stores,
  });
  readonly #running = new StoreController(this, () => this.session.stores.preview, {
    select: ({ status }) => status === "running",
  });

  override render(): TemplateResult {
    const stores = this.#stores.value?.filter((store) => store.actions.length);
    const empty = html`<p class="lp-empty">Register a store, and each of its actions gets a button here.</p>`;
    return html`
      ${this.heading("Controls")}
      <div class="lp-scroll">
        ${
          stores
            ? stores.length
              ? repeat(
                  stores,
                  ({ address }) => keyOf(address),
                  (store) => this.#store(store),
                )
              : empty
            : waitingForCompiler
        }
      </div>
    `;
  }

  #store(store: StoreDescription): TemplateResult {
    return html`<div class="lp-store" role="group" aria-label=${store.name}>
      <div class="lp-store-name">${store.name}</div>
      ${repeat(
        store.actions,
        (action) => JSON.stringify(action),
        (action) =>
          html`<lp-control
            .session=${this.session}
            .store=${store}
            .action=${action}
            .running=${this.#running.value}
          ></lp-control>`,
      )}
    </div>`;
  }
}

customElements.define("lp-controls", Controls);
