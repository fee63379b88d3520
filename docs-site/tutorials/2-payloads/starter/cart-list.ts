import { LitElement, html } from "lit";
import { StoreController } from "lumenflux/lit";
import { cart } from "./cart.js";

class CartList extends LitElement {
  #cart = new StoreController(this, cart);

  #remove(name: string) {
    console.log("Not removed yet:", name);
  }

  render() {
    const { customer, items } = this.#cart.value;
    return html`
      ${["Assam", "Oolong", "Sencha"].map((name) => html`<button @click=${() => cart.actions.add(name)}>Add ${name}</button> `)}
      <p>${customer} has ordered:</p>
      ${items.map((name) => html`<p><button @click=${() => this.#remove(name)}>Remove ${name}</button></p>`)}
    `;
  }
}

customElements.define("cart-list", CartList);
