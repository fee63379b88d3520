import { TanStackStoreSelector, createStore } from "@tanstack/lit-store";
import { LitElement, html } from "lit";
import { ROWS, counted, start } from "./page.js";

const store = createStore(Array(ROWS).fill(0));

class Row extends counted(LitElement) {
  #cell = new TanStackStoreSelector(
    this,
    () => store,
    (values) => values[this.index],
  );
  render() {
    return html`<span>${this.#cell.value}</span>`;
  }
}

await start(Row, {
  changeOne: (index, value) => store.setState((values) => values.with(index, value)),
  changeAll: (values) => store.setState(() => values),
});
