// What the development build's check for changes in place adds to an action, with 10,000 records in the state.
import assert from "node:assert/strict";
import { atMost } from "../measure.js";
import { inProcesses } from "./in-processes.js";

const RECORDS = 10_000;

const records = () =>
  Array.from({ length: RECORDS }, (_, id) => ({ id, title: `Card ${id}`, column: "todo", done: false, edits: 0 }));
const edited = (record) => ({ ...record, edits: record.edits + 1 });

/** Each replaces one record. */
const shapes = {
  "an array": { init: records, edit: (state, id) => state.with(id, edited(state[id])) },
  "an object by id": {
    init: () => Object.fromEntries(records().map((record) => [`card${record.id}`, record])),
    edit: (state, id) => ({ ...state, [`card${id}`]: edited(state[`card${id}`]) }),
  },
};

const libraries = {
  async lumenflux({ init, edit }) {
    const store = (await import("lumenflux")).registerStore({
      init,
      actions: {
        edit(id) {
          this.nextState(edit(this.getState(), id));
        },
      },
    });
    return { items: 50, send: store.actions.edit, read: store.getState };
  },
  async "Redux Toolkit"({ init, edit }) {
    const store = (await import("@reduxjs/toolkit")).configureStore({
      reducer: (state = init(), action) => (action.type === "edit" ? edit(state, action.payload) : state),
      middleware: (defaults) => defaults({ serializableCheck: false, immutableCheck: { warnAfter: Infinity } }),
    });
    return { items: 5, send: (payload) => store.dispatch({ type: "edit", payload }), read: store.getState };
  },
};

const contender = (library, shape) => async () => {
  const { items, send, read } = await libraries[library](shapes[shape]);
  const edits = () => Object.values(read())[0].edits;
  return {
    items,
    run() {
      const expected = edits() + 1;
      for (let id = 0; id < items; id++) send(id);
      assert.equal(edits(), expected);
    },
  };
};

const cases = Object.keys(libraries).flatMap((library) =>
  Object.keys(shapes).map((shape) => [`${library}, ${shape}`, contender(library, shape)]),
);

export const contenders = Object.fromEntries(
  cases.flatMap(([name, make]) => [
    [name, make],
    [`${name}, checked`, make],
  ]),
);

export default async function () {
  const development = (name) => name.endsWith("checked");
  const times = await inProcesses(import.meta.url, contenders, { development, launches: 2, warmUps: 2 });
  const timeOf = (name) => times.find((row) => row.name === name).value / 1e6;
  const rows = cases.map(([name]) => ({ name, value: timeOf(`${name}, checked`) - timeOf(name) }));
  const budget = { name: "2 ms", value: 2 };
  const targets = Object.keys(shapes).map((shape) => atMost([...rows, budget], `lumenflux, ${shape}`, 1, budget.name));
  return [{ title: "Added to an action on 10,000 records, in development", unit: "ms", rows, targets }];
}
