import { LitElement, css, html } from "lit";
import { StoreController, bind } from "lumenflux/lit";
import { order } from "./order.js";

class OrderForm extends LitElement {
  static styles = css`
    label {
      display: block;
    }
  `;

  #order = new StoreController(this, order);

  render() {
    const { tins, giftBox } = this.#order.value;
    return html`
      <label>
        Note
        <input ${bind(order, (state) => state.note, order.actions.setNote)} />
      </label>
      <label>
        Tins
        <input
          type="range"
          min="1"
          max="6"
          ${bind(order, (state) => state.tins, order.actions.setTins)}
        />
      </label>
      <label>
        <input
          type="checkbox"
          ${bind(order, (state) => state.giftBox, order.actions.setGiftBox)}
        />
        Gift box
      </label>
      <p>
        In the store: ${tins} × tea, ${giftBox ? "in a gift box" : "no box"}.
      </p>
    `;
  }
}

customElements.define("order-form", OrderForm);
