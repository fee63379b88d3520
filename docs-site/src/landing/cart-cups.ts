import { LitElement, html, type TemplateResult } from "lit";
import { StoreController } from "lumenflux/lit";
import { cart } from "./shop.js";

class CartCups extends LitElement {
  #cart = new StoreController(this, cart);

  override render(): TemplateResult {
    return html`${this.#cart.value.cups}`;
  }
}

customElements.define("cart-cups", CartCups);
