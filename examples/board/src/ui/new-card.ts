import { html } from "lit";
import { MAX_TEXT, type Column } from "../../shared/protocol.ts";
import { create } from "../state/edits.ts";
import { session } from "../state/session.ts";
import { view } from "../state/view.ts";
import { icons } from "./icons.ts";

function submit(event: SubmitEvent, column: Column): void {
  event.preventDefault();
  const form = event.target;
  if (!(form instanceof HTMLFormElement)) return;
  const title = form.querySelector("input")?.value.trim();
  const owner = session.getState().member;
  form.reset();
  if (!title || !owner) return;
  // No filter may hide the new card: it takes the chosen label, and ends the search.
  create({ title, column, owner, label: view.getState().label || "Feature" });
  view.actions.change({ text: "" });
}

export const newCardForm = (column: Column) => html`
  <form class="new-card" @submit=${(event: SubmitEvent) => submit(event, column)}>
    <input aria-label="New card" placeholder="New card" maxlength=${MAX_TEXT} />
    <button aria-label="Add">${icons.add}</button>
  </form>
`;
