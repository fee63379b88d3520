// The table follows the store, and hands each row its record.
import { LitElement } from "lit";
import { registerStore } from "lumenflux";
import { StoreController } from "lumenflux/lit";
import { eachChange } from "../operations.js";
import { PlainRow, showPlainRows, start } from "../page.js";

const store = registerStore({
  init: () => ({ rows: [], selected: undefined }),
  actions: eachChange(
    (change) =>
      function (argument) {
        this.nextState(change(this.getState(), argument), true);
      },
  ),
});

class Table extends LitElement {
  #state = new StoreController(this, store);
  render() {
    return showPlainRows(this.#state.value);
  }
}

start(Table, PlainRow, () => store.actions);
