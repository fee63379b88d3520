import { LitElement, html } from "lit";
import { StoreController, bind } from "lumenflux/lit";
import { cart } from "./cart.js";

class CartForm extends LitElement {
  #cart = new StoreController(this, cart);

  render() {
    const { items } = this.#cart.value;
    const note = bind(cart, (state) => state.note, cart.actions.writeNote);
    return html`
      <p>
        <button @click=${() => cart.actions.add("tea")}>Add tea</button>
        ${items.length} in the cart
      </p>
      <p>
        <label>Note <input ${note} /></label>
      </p>
    `;
  }
}

customElements.define("cart-form", CartForm);
