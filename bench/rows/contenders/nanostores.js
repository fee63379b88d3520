import { StoreController } from "@nanostores/lit";
import { LitElement } from "lit";
import { atom, computed } from "nanostores";
import { counted, records, show, start } from "../page.js";

const store = atom(records);

class Row extends counted(LitElement) {
  // Its controller takes no selector: a part of a store is a computed store.
  #record = new StoreController(
    this,
    computed(store, (all) => all[this.index]),
  );
  render() {
    return show(this.#record.value);
  }
}

await start(Row, { changeOne: (record, index) => store.set(store.get().with(index, record)), changeAll: store.set });
