import { html, nothing } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { StoreController } from "lumenflux/lit";
import * as v from "valibot";
import { Mutation, keyOf } from "../../shared/protocol.ts";
import { reasonFor } from "../api.ts";
import { switchFaults } from "../state/faults.ts";
import { outbox } from "../state/live.ts";
import { icons } from "./icons.ts";
import { LightElement } from "./light-element.ts";

/** What the user tried to do. An earlier release may have saved the mutation, so its shape is checked. */
function describe(mutation: unknown): string {
  if (!v.is(Mutation, mutation)) return "save a change";
  const { name, input } = mutation;
  const card = `${input.card.number ? keyOf(input.card) : "the new card"} “${input.card.title}”`;
  switch (name) {
    case "rename":
      return `rename ${card} to “${input.title}”`;
    case "move":
      return `move ${card} ${input.column === input.card.column ? "within" : "to"} ${input.column}`;
    case "add":
      return `add ${card}`;
    case "remove":
      return `delete ${card}`;
    case "vote":
      return `${input.by > 0 ? "vote" : "take back a vote"} for ${card}`;
  }
}

const notice = (text: string, dismiss: () => void) => html`
  <div class="notice">
    <p>${text}</p>
    <button class="quiet" aria-label="Dismiss" @click=${dismiss}>${icons.close}</button>
  </div>
`;

/** The outbox keeps each refused edit, through reloads too, until the user dismisses its notice. */
class NoticeList extends LightElement {
  #rejected = new StoreController(this, outbox, { select: ({ rejected }) => rejected });
  #switchError = new StoreController(this, switchFaults, { select: ({ error }) => error });

  override render() {
    const error = this.#switchError.value;
    return html`
      <div class="notices" role="alert" aria-atomic="false">
        ${error ? notice(`Could not set the switch. ${reasonFor(error)}`, switchFaults.abort) : nothing}
        ${repeat(
          this.#rejected.value.toReversed(),
          ({ id }) => id,
          (one) => notice(`Could not ${describe(one)}. ${one.error.message}`, () => outbox.discard(one.id)),
        )}
      </div>
    `;
  }
}
customElements.define("notice-list", NoticeList);
