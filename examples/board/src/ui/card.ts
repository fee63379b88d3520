import { html, nothing } from "lit";
import { keyOf, type Card } from "../../shared/protocol.ts";
import { view } from "../state/view.ts";
import { avatar, tag } from "./badges.ts";
import { icons } from "./icons.ts";

const voteCount = (votes: number) =>
  html`<span class="votes">${icons.vote}<span class="unseen">Votes: </span><b>${votes}</b></span>`;

/** The board is one tab stop: that of its `current` card. */
export const cardItem = ({ id, number, title, label, owner, votes }: Card, current: boolean, open: boolean) => html`
  <li data-id=${id}>
    <div
      class="card"
      id="card-${id}"
      role="button"
      draggable="true"
      tabindex=${current ? 0 : -1}
      aria-expanded=${open}
      aria-describedby="keys"
      @click=${() => view.actions.change({ card: id })}
    >
      <span class="title">${title}</span>
      ${tag(label)} <span class="key">${keyOf({ number })}</span> ${votes > 0 ? voteCount(votes) : nothing}
      ${avatar(owner)}
    </div>
  </li>
`;

/** Without an id, or if that card is deleted or filtered out, the board's tab stop takes the focus. */
export function focusCard(id = ""): void {
  (document.getElementById(`card-${id}`) ?? document.querySelector<HTMLElement>(".card[tabindex='0']"))?.focus();
}
