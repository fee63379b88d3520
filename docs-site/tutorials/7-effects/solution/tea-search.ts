import { LitElement, html } from "lit";
import { StoreController } from "lumenflux/lit";
import { results, search } from "./search.js";

class TeaSearch extends LitElement {
  #results = new StoreController(this, results);
  #search = new StoreController(this, search);

  #onInput(event: InputEvent) {
    search((event.target as HTMLInputElement).value);
  }

  render() {
    const { names, likes } = this.#results.value;
    const pending = this.#search.value.status === "pending";
    return html`
      <label>Tea <input @input=${this.#onInput} /></label>
      <button @click=${() => results.actions.like()}>Like (${likes})</button>
      <p>${pending ? "Searching…" : names.join(", ")}</p>
    `;
  }
}

customElements.define("tea-search", TeaSearch);
