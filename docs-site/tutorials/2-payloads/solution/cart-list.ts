import { LitElement, html } from "lit";
import { StoreController } from "lumenflux/lit";
import { cart } from "./cart.js";

class CartList extends LitElement {
  #cart = new StoreController(this, cart);

  #remove(name: string) {
    cart.actions.remove(name);
  }

  #button(label: string, onClick: () => void) {
    return html`<button @click=${onClick}>${label}</button> `;
  }

  render() {
    const { customer, items } = this.#cart.value;
    const adders = ["Assam", "Oolong", "Sencha"].map((name) =>
      this.#button(`Add ${name}`, () => cart.actions.add(name)),
    );
    const removers = items.map((name) =>
      this.#button(`Remove ${name}`, () => this.#remove(name)),
    );
    return html`
      <p>${adders}</p>
      <p>${customer} has ordered: ${items.join(", ") || "nothing"}</p>
      <p>${removers}</p>
    `;
  }
}

customElements.define("cart-list", CartList);
