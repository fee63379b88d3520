// What an action costs in development, where it is checked for changes in place, with 10,000 records in the state.
// The states are made beforehand: copying 10,000 keys takes longer than the check, and would hide it.
import assert from "node:assert/strict";
import { atMost } from "../measure.js";
import { inProcesses } from "./in-processes.js";

const RECORDS = 10_000;

const records = () =>
  Array.from({ length: RECORDS }, (_, id) => ({ id, title: `Card ${id}`, column: "todo", done: false, edits: 0 }));
const edited = (record) => ({ ...record, edits: record.edits + 1 });

/** `edit` replaces one record. */
const shapes = {
  "an array": { init: records, edit: (state, id) => state.with(id, edited(state[id])) },
  "an object by id": {
    init: () => Object.fromEntries(records().map((record) => [`card${record.id}`, record])),
    edit: (state, id) => ({ ...state, [`card${id}`]: edited(state[`card${id}`]) }),
  },
};

/** Each gives a store that moves to one of `states`, and how many actions make a sample. */
const libraries = {
  async lumenflux(states) {
    const store = (await import("lumenflux")).registerStore({
      init: () => states[0],
      actions: {
        move(index) {
          this.nextState(states[index]);
        },
      },
    });
    return { items: 100, send: store.actions.move, read: store.getState };
  },
  async "Redux Toolkit"(states) {
    const store = (await import("@reduxjs/toolkit")).configureStore({
      reducer: (state = states[0], action) => (action.type === "move" ? states[action.payload] : state),
      middleware: (defaults) => defaults({ serializableCheck: false, immutableCheck: { warnAfter: Infinity } }),
    });
    return { items: 3, send: (payload) => store.dispatch({ type: "move", payload }), read: store.getState };
  },
};

const contender = (library, shape) => async () => {
  const states = [shapes[shape].init()];
  for (let id = 0; id < 100; id++) states.push(shapes[shape].edit(states.at(-1), id));
  const { items, send, read } = await libraries[library](states);
  return {
    items,
    run() {
      for (let index = 1; index <= items; index++) send(index);
      assert.equal(read(), states[items]);
    },
  };
};

export const contenders = Object.fromEntries(
  Object.keys(libraries).flatMap((library) =>
    Object.keys(shapes).map((shape) => [`${library}, ${shape}`, contender(library, shape)]),
  ),
);

export default async function () {
  const times = await inProcesses(import.meta.url, contenders, { mode: "development", launches: 2, warmUps: 2 });
  const rows = times.map(({ name, value, median }) => ({ name, value: value / 1e6, median: median / 1e6 }));
  const budget = { name: "2 ms", value: 2 };
  const targets = Object.keys(shapes).map((shape) => atMost([...rows, budget], `lumenflux, ${shape}`, 1, budget.name));
  return [{ title: "An action on 10,000 records, with the development checks", unit: "ms", rows, targets }];
}
