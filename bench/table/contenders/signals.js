import { SignalWatcher, signal } from "@lit-labs/signals";
import { LitElement } from "lit";
import { marked, swapped } from "../operations.js";
import { RowBase, showIds, showRow, start } from "../page.js";

const order = signal([]);
const cells = new Map();
let selected;

function add(rows) {
  for (const row of rows) cells.set(row.id, { row: signal(row), isSelected: signal(false) });
  return rows.map(({ id }) => id);
}

class Row extends SignalWatcher(RowBase) {
  static properties = { key: {} };
  render() {
    const cell = cells.get(this.key);
    return showRow(cell?.row.get(), cell?.isSelected.get());
  }
}

class Table extends SignalWatcher(LitElement) {
  render() {
    return showIds(order.get());
  }
}

start(Table, Row, () => ({
  replace(rows) {
    cells.clear();
    order.set(add(rows));
  },
  append: (rows) => order.set([...order.get(), ...add(rows)]),
  mark(ids) {
    for (const { row } of ids.map((id) => cells.get(id))) row.set(marked(row.get()));
  },
  select(id) {
    selected?.set(false);
    selected = cells.get(id).isSelected;
    selected.set(true);
  },
  swap: (places) => order.set(swapped(order.get(), places)),
  remove(id) {
    cells.delete(id);
    order.set(order.get().filter((other) => other !== id));
  },
}));
