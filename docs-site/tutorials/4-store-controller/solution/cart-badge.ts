import { LitElement, html } from "lit";
import { StoreController } from "lumenflux/lit";
import { cart } from "./cart.js";

class CartBadge extends LitElement {
  #renders = 0;
  #count = new StoreController(this, cart, {
    select: (state) => state.items.length,
  });

  render() {
    const count = this.#count.value;
    return html`
      <strong>Badge: ${count}</strong>
      <small>(renders: ${++this.#renders})</small>
    `;
  }
}

customElements.define("cart-badge", CartBadge);
