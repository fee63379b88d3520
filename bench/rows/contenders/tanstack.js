import { TanStackStoreSelector, createStore } from "@tanstack/lit-store";
import { LitElement } from "lit";
import { counted, records, show, start } from "../page.js";

const store = createStore(records);

class Row extends counted(LitElement) {
  #record = new TanStackStoreSelector(
    this,
    () => store,
    (all) => all[this.index],
  );
  render() {
    return show(this.#record.value);
  }
}

await start(Row, {
  changeOne: (record, index) => store.setState((all) => all.with(index, record)),
  changeAll: (all) => store.setState(() => all),
});
