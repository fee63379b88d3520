import { LitElement, html } from "lit";
import { StoreController } from "lumenflux/lit";
import { results, search } from "./store.js";

class TeaSearch extends LitElement {
  #results = new StoreController(this, results);
  #search = new StoreController(this, search);

  #onInput(event: Event) {
    search((event.target as HTMLInputElement).value);
  }

  render() {
    const { teas } = this.#results.value;
    const busy = this.#search.value.status === "pending";
    return html`
      <label>Find a tea <input @input=${this.#onInput} /></label>
      <p role="status">${busy ? "Searching…" : `${teas.length} found`}</p>
      <ul>
        ${teas.map((tea) => html`<li>${tea}</li>`)}
      </ul>
    `;
  }
}

customElements.define("tea-search", TeaSearch);
search("");
