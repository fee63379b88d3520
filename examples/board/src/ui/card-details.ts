import { createQueryController } from "@tanstack/lit-query";
import { html } from "lit";
import { live } from "lit/directives/live.js";
import { StoreController } from "lumenflux/lit";
import * as v from "valibot";
import { Column, MAX_TEXT, type Card, type Details } from "../../shared/protocol.ts";
import { reasonFor } from "../api.ts";
import { board } from "../state/board.ts";
import { detailsOf, queryClient } from "../state/details.ts";
import { edit } from "../state/edits.ts";
import { view } from "../state/view.ts";
import { avatar, tag } from "./badges.ts";
import { focusCard } from "./card.ts";
import { icons } from "./icons.ts";
import { LightElement, valueOf } from "./light-element.ts";

const clock = new Intl.DateTimeFormat(undefined, { timeStyle: "short" });

const entry = ({ member, did, at }: Details["activity"][number]) =>
  html`<li>
    <span><b>${member}</b> ${did}</span> <time>${clock.format(at)}</time>
  </li>`;

/** What can be edited comes from the store, and the rest from TanStack Query. Each card gets a new element. */
class CardDetails extends LightElement {
  cardId = "";
  #card = new StoreController(this, board, { select: ({ cards }) => cards.get(this.cardId) });
  #details = createQueryController(this, () => detailsOf(this.cardId), queryClient);

  override firstUpdated() {
    this.querySelector("aside")?.focus();
  }

  override render() {
    const card = this.#card.value;
    return html`
      <aside aria-label="Card details" tabindex="-1" @keydown=${this.#onKey}>
        <div class="heading">
          <h2>${card?.id ?? "No such card"}</h2>
          <button class="quiet" aria-label="Close" @click=${this.#close}>${icons.close}</button>
        </div>
        ${card ? [this.#fields(card), this.#fetched()] : html`<p>The link names a card that is not on this board.</p>`}
      </aside>
    `;
  }

  /** The title is the field's default value, so that a push or a refusal leaves alone what is being typed. */
  #fields({ title, column, label, owner }: Card) {
    return html`
      <form @submit=${(event: Event) => event.preventDefault()}>
        <label>Title <input maxlength=${MAX_TEXT} .defaultValue=${title} @change=${this.#rename} /></label>
      </form>
      <label>
        Column
        <select @change=${this.#move}>
          ${Column.options.map((name) => html`<option .selected=${live(name === column)}>${name}</option>`)}
        </select>
      </label>
      <p class="facts">${tag(label)} ${avatar(owner)} <span aria-hidden="true">${owner}</span></p>
    `;
  }

  #fetched() {
    const { data, error } = this.#details();
    if (error) {
      return html`<p role="alert">The details did not load. ${reasonFor(error)}</p>
        <button @click=${() => this.#details.refetch()}>Try again</button>`;
    }
    if (!data) return html`<p class="muted">Loading the details…</p>`;
    return html`
      <h3>Description</h3>
      <p>${data.description}</p>
      <h3>Activity</h3>
      ${
        data.activity.length
          ? html`<ul>
              ${data.activity.map(entry)}
            </ul>`
          : html`<p class="muted">No changes yet.</p>`
      }
    `;
  }

  #rename(event: Event) {
    const title = valueOf(event).trim();
    if (title) void edit(() => board.actions.rename({ id: this.cardId, title }));
    this.querySelector("form")?.reset();
  }

  #move(event: Event) {
    const to = { column: v.parse(Column, valueOf(event)) };
    void edit(() => board.actions.move({ id: this.cardId, to }));
  }

  #onKey(event: KeyboardEvent) {
    if (event.key !== "Escape") return;
    this.querySelector("form")?.reset();
    this.#close();
  }

  #close() {
    view.actions.change({ card: "" });
    // On a narrow screen, the board is hidden until the next render.
    requestAnimationFrame(() => focusCard(this.cardId));
  }
}
customElements.define("card-details", CardDetails);
