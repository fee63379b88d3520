import { StoreController } from "@nanostores/lit";
import { LitElement, html } from "lit";
import { atom, computed } from "nanostores";
import { ROWS, counted, start } from "./page.js";

const store = atom(Array(ROWS).fill(0));

class Row extends counted(LitElement) {
  // Its controller takes no selector: a part of a store is a computed store.
  #cell = new StoreController(
    this,
    computed(store, (values) => values[this.index]),
  );
  render() {
    return html`<span>${this.#cell.value}</span>`;
  }
}

await start(Row, { changeOne: (index, value) => store.set(store.get().with(index, value)), changeAll: store.set });
