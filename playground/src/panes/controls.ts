import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { StoreController } from "lumenflux/lit";
import type { StoreDescription } from "../compiler/description.ts";
import { icon } from "./icons.ts";
import { Pane, waitingForCompiler } from "./pane.ts";
import { readField, renderField } from "./payload-form.ts";

/** A button for each action of each exported store, with a form made from the type of its payload. */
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
    const empty = html`<p class="lp-empty">Export a store, and each of its actions gets a button here.</p>`;
    return html`
      ${this.heading("Controls")}
      <div class="lp-scroll">
        ${stores ? (stores.length ? stores.map((store) => this.#store(store)) : empty) : waitingForCompiler}
      </div>
    `;
  }

  #store(store: StoreDescription): TemplateResult {
    return html`<div class="lp-store" role="group" aria-label=${store.name}>
      <div class="lp-store-name">${store.name}</div>
      ${repeat(
        store.actions,
        (action) => JSON.stringify(action),
        (action) => this.#action(store, action),
      )}
    </div>`;
  }

  #action(store: StoreDescription, { name, payload }: StoreDescription["actions"][number]): TemplateResult {
    const send = (event: SubmitEvent): void => {
      event.preventDefault();
      const form = event.currentTarget as HTMLFormElement;
      const value = payload && readField(payload, form);
      if (form.reportValidity()) this.session.runner.act({ file: store.file, store: store.name, name, payload: value });
    };
    return html`<form class=${payload ? "lp-action" : ""} aria-label="${store.name}.${name}" @submit=${send}>
      <button class="lp-button" ?disabled=${!this.#running.value}>${icon("run")}${name}</button>
      ${payload ? renderField(payload) : nothing}
    </form>`;
  }
}

customElements.define("lp-controls", Controls);
