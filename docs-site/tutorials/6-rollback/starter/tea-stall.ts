import { LitElement, html } from "lit";
import { dispatcher } from "lumenflux";
import { StoreController } from "lumenflux/lit";
import { bag, buy, wallet } from "./shop.js";

class TeaStall extends LitElement {
  #bag = new StoreController(this, bag);
  #wallet = new StoreController(this, wallet);

  render() {
    return html`
      <button @click=${() => buy("Oolong", 4)}>Buy a tin for 4</button>
      <p>
        Tins: ${this.#bag.value.tins.length}. Coins: ${this.#wallet.value.coins}
      </p>
    `;
  }
}

customElements.define("tea-stall", TeaStall);

dispatcher.onError(({ owner, error }) => {
  document.querySelector("#error")!.textContent = `${owner} refused. ${error}`;
  // A rollback tells no subscriber. This render shows what the stores really hold.
  document.querySelector<TeaStall>("tea-stall")!.requestUpdate();
});
