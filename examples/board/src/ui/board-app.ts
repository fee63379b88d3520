import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { StoreController, watch } from "lumenflux/lit";
import { board } from "../state/board.ts";
import { notice } from "../state/notice.ts";
import { session } from "../state/session.ts";
import { view } from "../state/view.ts";
import "./board-columns.ts";
import "./card-details.ts";
import "./filter-bar.ts";
import { icons } from "./icons.ts";
import { LightElement } from "./light-element.ts";
import { signIn } from "./sign-in.ts";
import "./top-bar.ts";

export class BoardApp extends LightElement {
  #session = new StoreController(this, session);
  #loaded = new StoreController(this, board, { select: ({ copy }) => copy !== "" });
  #open = new StoreController(this, view, { select: ({ card }) => card });

  override render() {
    return html`${this.#session.value.member ? this.#workspace() : signIn()} ${this.#devtools()}`;
  }

  #workspace() {
    return html`
      <top-bar></top-bar>
      <main class="workspace">
        <filter-bar></filter-bar>
        ${this.#loaded.value ? this.#board() : html`<p class="placeholder">Loading the board…</p>`}
        <div class="notice" ?data-shown=${watch(notice, Boolean)}>
          <p role="alert">${watch(notice)}</p>
          <button class="quiet" aria-label="Dismiss" @click=${() => notice.actions.dismiss()}>${icons.close}</button>
        </div>
      </main>
    `;
  }

  #board() {
    const id = this.#open.value;
    return html`
      <div class="panes">
        <board-columns></board-columns>
        ${id ? keyed(id, html`<card-details .cardId=${id}></card-details>`) : nothing}
      </div>
    `;
  }

  /** A new panel for each member, because its log holds their data. Time travel must not replace it, hence `getState`. */
  #devtools() {
    if (!import.meta.env.DEV) return nothing;
    return keyed(session.getState().member, html`<lumen-devtools floating></lumen-devtools>`);
  }
}
customElements.define("board-app", BoardApp);
