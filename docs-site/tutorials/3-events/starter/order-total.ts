import { LitElement, html } from "lit";
import { StoreController } from "lumenflux/lit";
import { order } from "./order.js";

class OrderTotal extends LitElement {
  #order = new StoreController(this, order);

  render() {
    return html`
      <button @click=${() => order.actions.add(8)}>Add a tin for 8</button>
      <button @click=${() => order.actions.empty()}>Empty</button>
      <p>Total: ${this.#order.value.total}</p>
    `;
  }
}

customElements.define("order-total", OrderTotal);
