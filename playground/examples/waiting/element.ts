import { LitElement, html } from "lit";
import { StoreController } from "lumenflux/lit";
import { destination, distance, fare, type Country } from "./stores.js";

const countries: Country[] = ["France", "Japan", "Peru"];

class TripQuote extends LitElement {
  #destination = new StoreController(this, destination);
  #distance = new StoreController(this, distance);
  #fare = new StoreController(this, fare);

  // The stores commit together: a new city never shows an old fare.
  render() {
    const { value, actions } = this.#destination;
    const { km } = this.#distance.value;
    const { euros } = this.#fare.value;
    const button = (country: Country) => html`
      <button @click=${() => actions.choose(country)}>${country}</button>
    `;
    const quote = `${value.city}: ${km} km, €${euros}`;
    return html`
      ${countries.map(button)}
      <p>${value.city ? quote : "Where to?"}</p>
    `;
  }
}

customElements.define("trip-quote", TripQuote);
