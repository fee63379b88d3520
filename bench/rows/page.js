// The part of the rows benchmarks that runs in the page.
import { html, render } from "lit";
import { rendered } from "../page-tools.js";

/** Of `size` records, the first `mounted` have a row. `work` says whether a change is to one of those or to all. */
const { size, mounted = size, work = "one" } = globalThis.settings;
/** How long a sample goes on, in milliseconds. */
const SAMPLE_TIME = 40;

export const records = Array.from({ length: size }, (_, index) => ({ id: `card${index}`, count: 0 }));

/** How many rows have yet to render for the last change, and what to call then. */
let due = mounted;
let finish;

/** Mixed into each contender's row, so that renders can be counted and awaited. */
export const counted = (Base) =>
  class extends Base {
    static properties = { index: { type: Number }, key: {} };
    update(changes) {
      super.update(changes);
      if (!--due) finish?.();
    }
  };

export const show = (record) => html`<span>${record.count}</span>`;

/** Mounts the rows, and offers `sample()`: the microseconds from one change until the DOM shows it. */
export async function start(Row, { changeOne, changeAll }) {
  customElements.define("bench-row", Row);
  const expected = records.slice(0, mounted);
  // Hidden, because layout and paint are the same for all and would only add noise.
  const list = Object.assign(document.createElement("div"), { hidden: true });
  render(
    expected.map(({ id }, index) => html`<bench-row .index=${index} .key=${id}></bench-row>`),
    document.body.appendChild(list),
  );
  await rendered();

  let step = 0;
  const edit = (index) => (expected[index] = { id: expected[index].id, count: expected[index].count + 1 });
  const change = {
    one: (index = (++step * 37) % mounted) => changeOne(edit(index), index),
    all: () => changeAll(expected.map((_, index) => edit(index))),
  }[work];

  globalThis.sample = async () => {
    const begin = performance.now();
    let [times, elapsed] = [0, 0];
    for (; elapsed < SAMPLE_TIME; times++) {
      due += work === "one" ? 1 : mounted;
      // Waiting for the next task would take longer than the fastest contenders, and hide their differences.
      await new Promise((resolve) => {
        finish = resolve;
        change();
      });
      elapsed = performance.now() - begin;
    }
    await rendered();
    if (due) throw new Error("Rows rendered that had not changed");
    const isShown = (row, index) => row.shadowRoot.textContent === String(expected[index].count);
    if (![...list.children].every(isShown)) throw new Error("The rows do not show the state");
    return (elapsed * 1000) / times;
  };
}
