import { html, nothing } from "lit";
import { StoreController } from "lumenflux/lit";
import { edits, type Step } from "../state/edits.ts";
import { focusCard } from "./card.ts";
import { icons } from "./icons.ts";
import { LightElement } from "./light-element.ts";

/** Offers to bring back the card that was deleted last. Unlike Ctrl+Z, that keeps the edits made since. */
class DeletionNotice extends LightElement {
  #steps = new StoreController(this, edits.steps);
  /** Each deletion is offered once, and not again when an undo makes it the newest step. */
  #offered = new WeakSet<Step>();
  #deletion: Step | undefined;

  override willUpdate() {
    const newest = this.#steps.value.past.at(-1);
    if (newest?.label !== "delete" || this.#offered.has(newest)) return;
    this.#offered.add(newest);
    this.#deletion = newest;
  }

  override render() {
    const deletion = this.#deletion;
    // A deletion that is undone or refused leaves `past`.
    const isShown = deletion && this.#steps.value.past.includes(deletion);
    return html`<div role="status">${isShown ? this.#notice(deletion) : nothing}</div>`;
  }

  #notice(deletion: Step) {
    return html`
      <div class="deleted">
        <p>Deleted.</p>
        <button @click=${() => this.#restore(deletion)}>Undo</button>
        <button class="quiet" aria-label="Dismiss" @click=${this.#close}>${icons.close}</button>
      </div>
    `;
  }

  #restore(deletion: Step) {
    edits.revert(deletion);
    this.#close();
  }

  #close() {
    this.#deletion = undefined;
    this.requestUpdate();
    focusCard();
  }
}
customElements.define("deletion-notice", DeletionNotice);
