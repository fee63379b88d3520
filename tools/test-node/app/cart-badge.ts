import { LitElement, html } from "lit";
import { StoreController } from "lumenflux/lit";
import { cart, count } from "./cart.js";

export class CartBadge extends LitElement {
  readonly cart = new StoreController(this, cart);
  readonly count = new StoreController(this, count);
  readonly paid = new StoreController(this, cart, { events: ["Paid"], select: (state) => state.paid });

  override render() {
    return html`
      <button @click=${() => this.cart.actions.add("tea")}>Add</button>
      <button @click=${() => this.cart.actions.checkout()}>Pay</button>
      <output>${this.count.value} ${this.paid.value ? "paid" : "unpaid"}</output>
    `;
  }
}
customElements.define("cart-badge", CartBadge);
