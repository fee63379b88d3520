import { LitElement, html } from "lit";
import { StoreController } from "lumenflux/lit";
import { counter } from "./counter.js";

class MyCounter extends LitElement {
  #counter = new StoreController(this, counter);

  render() {
    return html`
      <button @click=${() => counter.actions.decrease()}>−</button>
      <output>${this.#counter.value.count}</output>
      <button @click=${() => counter.actions.increase()}>+</button>
    `;
  }
}

customElements.define("my-counter", MyCounter);
