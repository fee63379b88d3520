import { LitElement, html } from "lit";
import { StoreController } from "lumenflux/lit";
import { bill, cart } from "./shop.js";

class ShopBill extends LitElement {
  #cart = new StoreController(this, cart);
  #bill = new StoreController(this, bill);

  render() {
    return html`
      <button @click=${() => cart.actions.add({ name: "Sencha", price: 4 })}>
        Add Sencha for 4
      </button>
      <p>Items: ${this.#cart.value.length}. Total: ${this.#bill.value.total}</p>
    `;
  }
}

customElements.define("shop-bill", ShopBill);
