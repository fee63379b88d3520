import { createQueryController } from "@tanstack/lit-query";
import { html } from "lit";
import { StoreController, bind } from "lumenflux/lit";
import { Column, MAX_TEXT, keyOf, type Card, type Details } from "../../shared/protocol.ts";
import { reasonFor } from "../api.ts";
import { detailsOf, queryClient } from "../state/details.ts";
import { moveTo, remove, rename, vote } from "../state/edits.ts";
import { cards } from "../state/live.ts";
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
  #card = new StoreController(this, cards, { select: (all) => all.get(this.cardId) });
  #details = createQueryController(this, () => detailsOf(this.cardId), queryClient);
  /** The card when the typing began. The server refuses the rename if someone else has changed that title since. */
  #beforeTyping: Card | undefined;

  override firstUpdated() {
    this.querySelector("aside")?.focus();
  }

  override render() {
    const card = this.#card.value;
    return html`
      <aside aria-label="Card details" tabindex="-1" @keydown=${this.#onKey}>
        <div class="heading">
          <h2>${card ? keyOf(card) : "No such card"}</h2>
          <button class="quiet" aria-label="Close" @click=${this.#close}>${icons.close}</button>
        </div>
        ${card ? [this.#fields(card), this.#fetched(card)] : html`<p>This card has been deleted, or was never on this board.</p>`}
      </aside>
    `;
  }

  /** The title is the field's default value, so that a push or a refusal leaves alone what is being typed. */
  #fields(card: Card) {
    const { id, title, label, owner, votes } = card;
    const move = (column: Column) => moveTo(card, column);
    return html`
      <form @submit=${(event: Event) => event.preventDefault()} @focusout=${this.#endTyping}>
        <label
          >Title
          <input
            maxlength=${MAX_TEXT}
            .defaultValue=${title}
            @input=${() => (this.#beforeTyping ??= card)}
            @change=${this.#rename}
        /></label>
      </form>
      <label>
        Column
        <select ${bind(cards, (all) => all.get(id)?.column, move)}>
          ${Column.options.map((name) => html`<option>${name}</option>`)}
        </select>
      </label>
      <p class="facts">${tag(label)} ${avatar(owner)} <span aria-hidden="true">${owner}</span></p>
      <p class="actions">
        <button @click=${() => vote({ card, by: 1 })}>${icons.vote} Vote</button>
        <span class="muted" role="status">${votes} ${votes === 1 ? "vote" : "votes"}</span>
        <button class="danger" @click=${() => this.#remove(card)}>Delete</button>
      </p>
    `;
  }

  #fetched({ number }: Card) {
    if (!number) return html`<p class="muted">This card gets its number when the server has saved it.</p>`;
    const { data, error } = this.#details();
    if (error) {
      return html`<p role="alert">The details did not load. ${reasonFor(error)}</p>
        <button @click=${() => this.#details.refetch()}>Try again</button>`;
    }
    if (!data) return html`<p class="muted">Loading the details…</p>`;
    return html`
      <h3>Description</h3>
      ${data.description ? html`<p>${data.description}</p>` : html`<p class="muted">None.</p>`}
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
    const card = this.#beforeTyping;
    if (card && title && title !== card.title) void rename({ card, title });
    this.#endTyping();
  }

  #endTyping() {
    this.#beforeTyping = undefined;
    this.querySelector("form")?.reset();
  }

  #remove(card: Card) {
    void remove({ card });
    this.#close();
  }

  #onKey(event: KeyboardEvent) {
    if (event.key !== "Escape") return;
    this.#endTyping();
    this.#close();
  }

  #close() {
    view.actions.change({ card: "" });
    // On a narrow screen, the board is hidden until the next render.
    requestAnimationFrame(() => focusCard(this.cardId));
  }
}
customElements.define("card-details", CardDetails);
