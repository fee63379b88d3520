import { LitElement, html } from "lit";
import { StoreController } from "lumenflux/lit";
import { cart } from "./cart.js";

class CartForm extends LitElement {
  #cart = new StoreController(this, cart);

  #onInput(event: InputEvent) {
    cart.actions.writeNote((event.target as HTMLInputElement).value);
  }

  render() {
    const { items, note } = this.#cart.value;
    return html`
      <p>
        <button @click=${() => cart.actions.add("tea")}>Add tea</button>
        ${items.length} in the cart
      </p>
      <p>
        <label>Note <input .value=${note} @input=${this.#onInput} /></label>
      </p>
    `;
  }
}

customElements.define("cart-form", CartForm);
