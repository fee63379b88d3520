import { LitElement, html } from "lit";
import { StoreController, watch } from "lumenflux/lit";
import { inbox, session, signOut, toast } from "./stores.js";

class MyAccount extends LitElement {
  #session = new StoreController(this, session);
  #inbox = new StoreController(this, inbox);

  render() {
    const { value, actions } = this.#session;
    const button = value.signedIn
      ? html`<button @click=${() => signOut()}>Sign out</button>`
      : html`<button @click=${() => actions.signIn()}>Sign in</button>`;
    return html`
      ${button}
      <p role="status">${watch(toast)}</p>
      <ul>
        ${this.#inbox.value.map((subject) => html`<li>${subject}</li>`)}
      </ul>
    `;
  }
}

customElements.define("my-account", MyAccount);
