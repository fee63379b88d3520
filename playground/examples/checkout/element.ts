import { LitElement, html } from "lit";
import { state } from "lit/decorators.js";
import { StoreController } from "lumenflux/lit";
import { stock, wallet } from "./stores.js";

class TeaShop extends LitElement {
  #stock = new StoreController(this, stock);
  #wallet = new StoreController(this, wallet);
  @state() private outcome = "A tin of tea costs €4.";

  async #buy(tins: number) {
    try {
      // Unlike actions.buy(), dispatch() tells how the cycle ended.
      await wallet.dispatch("buy", tins);
      this.outcome = "Thank you!";
    } catch (error) {
      this.outcome = `Rolled back. ${(error as Error).message}`;
    }
  }

  render() {
    const { value, actions } = this.#wallet;
    return html`
      <p>In stock: ${this.#stock.value.tins}. Wallet: €${value.euros}.</p>
      <button @click=${() => this.#buy(1)}>Buy 1</button>
      <button @click=${() => this.#buy(5)}>Buy 5</button>
      <button @click=${() => actions.topUp(10)}>Add €10</button>
      <p role="status">${this.outcome}</p>
    `;
  }
}

customElements.define("tea-shop", TeaShop);
