import { SignalWatcher, signal } from "@lit-labs/signals";
import { LitElement } from "lit";
import { counted, records, show, start } from "../page.js";

const cells = records.map((record) => signal(record));

class Row extends counted(SignalWatcher(LitElement)) {
  render() {
    return show(cells[this.index].get());
  }
}

await start(Row, {
  changeOne: (record, index) => cells[index].set(record),
  changeAll: (all) => all.forEach((record, index) => cells[index].set(record)),
});
