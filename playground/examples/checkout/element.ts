import { LitElement, html } from "lit";
import { state } from "lit/decorators.js";
import { StoreController } from "lumenflux/lit";
import { checkout, orders, stock, wallet } from "./stores.js";

class TeaShop extends LitElement {
  #orders = new StoreController(this, orders);
  #stock = new StoreController(this, stock);
  #wallet = new StoreController(this, wallet);
  @state() private outcome = "A tin of tea costs €4.";

  async #buy(tins: number) {
    try {
      await checkout(tins);
      this.outcome = "Thank you!";
    } catch (error) {
      const reason = error instanceof Error ? error.message : error;
      this.outcome = `Rolled back. ${reason}`;
    }
  }

  render() {
    const placed = this.#orders.value.length;
    const { tins } = this.#stock.value;
    const { value, actions } = this.#wallet;
    return html`
      <p>Orders: ${placed}. In stock: ${tins}. Wallet: €${value.euros}.</p>
      <button @click=${() => this.#buy(1)}>Buy 1</button>
      <button @click=${() => this.#buy(5)}>Buy 5</button>
      <button @click=${() => actions.topUp(10)}>Add €10</button>
      <p role="status">${this.outcome}</p>
    `;
  }
}

customElements.define("tea-shop", TeaShop);
