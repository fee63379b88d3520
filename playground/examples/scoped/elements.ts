import { LitElement, html } from "lit";
import { DispatcherProvider, StoreController, scoped } from "lumenflux/lit";
import { votes } from "./store.js";

/** Gives everything inside it a dispatcher of its own. */
class VoteScope extends LitElement {
  scope = new DispatcherProvider(this);

  render() {
    return html`<slot></slot>`;
  }
}

class VoteButtons extends LitElement {
  #votes = new StoreController(this, scoped(this, votes));

  render() {
    const { actions } = this.#votes;
    return html`
      <button @click=${() => actions.vote(1)}>Up</button>
      <button @click=${() => actions.vote(-1)}>Down</button>
    `;
  }
}

class VoteTotal extends LitElement {
  #votes = new StoreController(this, scoped(this, votes));

  render() {
    return html`<output>${this.#votes.value.total}</output>`;
  }
}

customElements.define("vote-scope", VoteScope);
customElements.define("vote-buttons", VoteButtons);
customElements.define("vote-total", VoteTotal);
