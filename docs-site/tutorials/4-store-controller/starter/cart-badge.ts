import { LitElement, html } from "lit";
import { StoreController } from "lumenflux/lit";
import { cart } from "./cart.js";

class CartBadge extends LitElement {
  #renders = 0;

  render() {
    const count = cart.getSnapshot().items.length;
    return html`
      <strong>Badge: ${count}</strong>
      <small>(renders: ${++this.#renders})</small>
    `;
  }
}

customElements.define("cart-badge", CartBadge);
