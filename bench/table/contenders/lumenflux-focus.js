// The table follows the order, and each row its own record.
import { LitElement } from "lit";
import { Collection, focus, registerStore } from "lumenflux";
import { StoreController } from "lumenflux/lit";
import { marked, swapped } from "../operations.js";
import { RowBase, showIds, showRow, start } from "../page.js";

const store = registerStore({
  init: () => ({ rows: new Collection(), order: [], selected: undefined }),
  actions: {
    replace(all) {
      const rows = new Collection(all.map((row) => [row.id, row]));
      this.nextState({ rows, order: rows.ids }, true);
    },
    append(added) {
      const { rows, order } = this.getState();
      const more = added.reduce((all, row) => all.with(row.id, row), rows);
      this.nextState({ rows: more, order: [...order, ...added.map(({ id }) => id)] }, true);
    },
    mark(ids) {
      this.nextState({ rows: ids.reduce((all, id) => all.update(id, marked), this.getState().rows) }, true);
    },
    select(id) {
      this.nextState({ selected: id }, true);
    },
    swap(places) {
      this.nextState({ order: swapped(this.getState().order, places) }, true);
    },
    remove(id) {
      const { rows, order } = this.getState();
      this.nextState({ rows: rows.without(id), order: order.filter((other) => other !== id) }, true);
    },
  },
});

class Row extends RowBase {
  static properties = { key: {} };
  #row = new StoreController(this, () => focus(store, "rows", this.key));
  #isSelected = new StoreController(this, focus(store, "selected"), { select: (id) => id === this.key });
  render() {
    return showRow(this.#row.value, this.#isSelected.value);
  }
}

class Table extends LitElement {
  #order = new StoreController(this, focus(store, "order"));
  render() {
    return showIds(this.#order.value);
  }
}

start(Table, Row, () => store.actions);
