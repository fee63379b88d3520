import { LitElement, css, html } from "lit";
import { StoreController } from "lumenflux/lit";
import { counter } from "./store.js";

class MyCounter extends LitElement {
  #counter = new StoreController(this, counter);

  render() {
    const { value, actions } = this.#counter;
    return html`
      <p>Count: <output>${value.count}</output></p>
      <button @click=${() => actions.increase()}>Increase</button>
      <button @click=${() => actions.reset()}>Reset</button>
    `;
  }

  static styles = css`
    p {
      margin: 0 0 0.5em;
      font-size: 1.75em;
    }
    button {
      padding: 0.3em 0.9em;
      font: inherit;
    }
  `;
}

customElements.define("my-counter", MyCounter);
