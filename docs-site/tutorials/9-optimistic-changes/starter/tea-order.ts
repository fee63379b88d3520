import { LitElement, html } from "lit";
import { StoreController, watch } from "lumenflux/lit";
import { choose, notice, order } from "./order.js";

const teas = ["Assam", "Matcha", "Oolong", "Rooibos", "Sencha"];

class TeaOrder extends LitElement {
  #order = new StoreController(this, order);

  render() {
    const { tea, biscuits } = this.#order.value;
    const button = (name: string) => html`
      <button @click=${() => choose(name)}>${name}</button>
    `;
    return html`
      ${teas.map(button)}
      <button @click=${() => order.actions.addBiscuit()}>Add a biscuit</button>
      <p>Your tea: <b>${tea}</b>. Biscuits: ${biscuits}.</p>
      <p role="status">${watch(notice)}</p>
    `;
  }
}

customElements.define("tea-order", TeaOrder);
