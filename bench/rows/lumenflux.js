import { LitElement, html } from "lit";
import { registerStore } from "lumenflux";
import { StoreController } from "lumenflux/lit";
import { ROWS, counted, start } from "./page.js";

const store = registerStore({
  init: () => Array(ROWS).fill(0),
  actions: {
    setOne({ index, value }) {
      this.nextState(this.getState().with(index, value));
    },
    setAll(values) {
      this.nextState(values);
    },
  },
});

class Row extends counted(LitElement) {
  #cell = new StoreController(this, store, { select: (values) => values[this.index] });
  render() {
    return html`<span>${this.#cell.value}</span>`;
  }
}

await start(Row, {
  changeOne: (index, value) => store.actions.setOne({ index, value }),
  changeAll: store.actions.setAll,
});
