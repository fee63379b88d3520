// The part of the table benchmark that runs in the page.
import { LitElement, css, html } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { rendered } from "../page-tools.js";
import { changes, newRows, operations } from "./operations.js";

export class RowBase extends LitElement {
  static styles = css`
    .selected {
      background: gold;
    }
  `;
}

export const showRow = (row, isSelected) =>
  html`<div class=${isSelected ? "selected" : ""}><b>${row?.id}</b>${row?.label}</div>`;

/** A row that is given all that it shows. */
export class PlainRow extends RowBase {
  static properties = { row: {}, isSelected: {} };
  render() {
    return showRow(this.row, this.isSelected);
  }
}

export const showPlainRows = ({ rows, selected }) =>
  repeat(
    rows,
    (row) => row.id,
    (row) => html`<bench-row .row=${row} .isSelected=${row.id === selected}></bench-row>`,
  );

/** For rows that find their own data. */
export const showIds = (ids) =>
  repeat(
    ids,
    (id) => id,
    (id) => html`<bench-row .key=${id}></bench-row>`,
  );

const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** Offers `sample()`: the milliseconds from an operation's call until its result is laid out. */
export function start(Table, Row, methodsOf) {
  customElements.define("bench-row", Row);
  customElements.define("bench-table", Table);
  const table = document.body.appendChild(new Table());
  const methods = methodsOf(table);
  let expected = { rows: [], selected: undefined };

  async function run(method, argument) {
    expected = { ...expected, ...changes[method](expected, argument) };
    const begin = performance.now();
    methods[method](argument);
    await rendered();
    document.body.getBoundingClientRect();
    const elapsed = performance.now() - begin;
    await painted();
    return elapsed;
  }

  function check() {
    const shown = [...table.shadowRoot.children].map(({ shadowRoot }) => shadowRoot.firstElementChild);
    const wanted = expected.rows.map(({ id, label }) => `${id}${label}${id === expected.selected ? "selected" : ""}`);
    if (String(shown.map((row) => row.textContent + row.className)) !== String(wanted)) {
      throw new Error("The table does not show the state");
    }
  }

  globalThis.sample = async () => {
    const { from, times = 1, call } = operations[globalThis.settings.operation];
    await run("replace", newRows(from));
    let elapsed = 0;
    for (let turn = 0; turn < times; turn++) elapsed += await run(...call(expected.rows, turn));
    check();
    return elapsed / times;
  };
}
