// The part of the rows benchmark that runs in the page.
import { html, render } from "lit";

export const ROWS = 1000;

const pending = [];

/** Mixed into each contender's row, so that renders can be counted and awaited. */
export const counted = (Base) =>
  class extends Base {
    static properties = { index: { type: Number } };
    update(changes) {
      pending.push(this);
      super.update(changes);
    }
  };

/** Resolves once the microtasks, in which every binding does its updating, have run out. */
const rendered = () => scheduler.postTask(() => {}, { priority: "user-blocking" });

/** Mounts the rows, and offers `sample(work)`: the microseconds from one change until the DOM shows it. */
export async function start(Row, { changeOne, changeAll }) {
  customElements.define("bench-row", Row);
  const expected = Array(ROWS).fill(0);
  // Hidden, because layout and paint are the same for all and would only add noise.
  const list = Object.assign(document.createElement("div"), { hidden: true });
  render(
    expected.map((_, index) => html`<bench-row .index=${index}></bench-row>`),
    document.body.appendChild(list),
  );
  await rendered();

  let step = 0;
  const works = {
    one: { times: 300, renders: 1, change: (index = (++step * 37) % ROWS) => changeOne(index, ++expected[index]) },
    all: { times: 40, renders: ROWS, change: () => changeAll(expected.map((_, index) => ++expected[index])) },
  };

  globalThis.sample = async (work) => {
    const { times, renders, change } = works[work];
    const begin = performance.now();
    for (let done = 0; done < times; done++) {
      pending.length = 0;
      change();
      await rendered();
      if (pending.length !== renders) throw new Error(`${pending.length} rows rendered, not ${renders}`);
    }
    const elapsed = performance.now() - begin;
    const shown = [...list.children].map((row) => row.shadowRoot.textContent);
    if (shown.join() !== expected.join()) throw new Error("The rows do not show the state");
    return (elapsed * 1000) / times;
  };
}
