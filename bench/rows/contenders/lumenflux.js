import { LitElement } from "lit";
import { focus, registerStore } from "lumenflux";
import { StoreController } from "lumenflux/lit";
import { counted, records, show, start } from "../page.js";

const store = registerStore({
  init: () => records,
  actions: {
    setOne({ record, index }) {
      this.nextState(this.getState().with(index, record));
    },
    setAll(all) {
      this.nextState(all);
    },
  },
});

class Row extends counted(LitElement) {
  #record = globalThis.settings.selects
    ? new StoreController(this, store, { select: (all) => all[this.index] })
    : new StoreController(this, () => focus(store, this.index));
  render() {
    return show(this.#record.value);
  }
}

await start(Row, {
  changeOne: (record, index) => store.actions.setOne({ record, index }),
  changeAll: store.actions.setAll,
});
