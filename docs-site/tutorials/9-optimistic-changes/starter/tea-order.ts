import { LitElement, html } from "lit";
import { StoreController } from "lumenflux/lit";
import { order } from "./order.js";
import { addTea, outbox } from "./outbox.js";
import { kitchen } from "./server.js";

class TeaOrder extends LitElement {
  #order = new StoreController(this, order);
  #outbox = new StoreController(this, outbox);

  #toggleNetwork() {
    kitchen.isOffline = !kitchen.isOffline;
    if (!kitchen.isOffline) outbox.retry();
  }

  render() {
    const { pending, rejected } = this.#outbox.value;
    const buttons = ["Assam", "Matcha", "Sencha"].map(
      (tea) => html`<button @click=${() => addTea(tea)}>${tea}</button> `,
    );
    const notices = rejected.map(
      ({ id, error }) => html`
        ${error.message} <button @click=${() => outbox.discard(id)}>OK</button>
      `,
    );
    return html`
      ${buttons}
      <label>
        <input type="checkbox" @change=${this.#toggleNetwork} /> Offline
      </label>
      <p>Your order: ${this.#order.value.join(", ") || "nothing"}.</p>
      <p role="status">Pending: ${pending.length}. ${notices}</p>
    `;
  }
}

customElements.define("tea-order", TeaOrder);
