import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { derive } from "lumenflux";
import { StoreController } from "lumenflux/lit";
import { board } from "../state/board.ts";
import { connection } from "../state/connection.ts";
import { session } from "../state/session.ts";
import { view } from "../state/view.ts";
import "./board-columns.ts";
import "./card-details.ts";
import "./deletion-notice.ts";
import "./filter-bar.ts";
import { LightElement } from "./light-element.ts";
import "./notice-list.ts";
import { signIn } from "./sign-in.ts";
import "./top-bar.ts";

/** After a reload, the saved cards show before the stream opens. */
const isLoaded = derive([board, connection], ({ size }, state) => size > 0 || state === "open");

export class BoardApp extends LightElement {
  #session = new StoreController(this, session);
  #loaded = new StoreController(this, isLoaded);
  #open = new StoreController(this, view, { select: ({ card }) => card });

  override render() {
    const { member, leftUnsaved } = this.#session.value;
    return html`${member ? this.#workspace() : signIn(leftUnsaved)} ${this.#devtools()}`;
  }

  #workspace() {
    return html`
      <top-bar></top-bar>
      <main class="workspace">
        <filter-bar></filter-bar>
        <notice-list></notice-list>
        ${this.#loaded.value ? this.#board() : html`<p class="placeholder">Loading the board…</p>`}
        <deletion-notice></deletion-notice>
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
