import { SignalWatcher, signal } from "@lit-labs/signals";
import { LitElement, html } from "lit";
import { ROWS, counted, start } from "./page.js";

const cells = Array.from({ length: ROWS }, () => signal(0));

class Row extends counted(SignalWatcher(LitElement)) {
  render() {
    return html`<span>${cells[this.index].get()}</span>`;
  }
}

await start(Row, {
  changeOne: (index, value) => cells[index].set(value),
  changeAll: (values) => values.forEach((value, index) => cells[index].set(value)),
});
