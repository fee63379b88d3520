import { LitElement } from "lit";
import { eachChange } from "../operations.js";
import { PlainRow, showPlainRows, start } from "../page.js";

class Table extends LitElement {
  static properties = { rows: {}, selected: {} };
  constructor() {
    super();
    this.rows = [];
  }
  render() {
    return showPlainRows(this);
  }
}

start(Table, PlainRow, (table) => eachChange((change) => (argument) => Object.assign(table, change(table, argument))));
