// What undo and a refusal cost beside someone else's change, against the same three steps with a hand-written inverse.
// The samples are short, so their times include code that the engine has not yet optimised.
import assert from "node:assert/strict";
import { Collection } from "lumenflux";
import { inProcesses } from "./in-processes.js";

const SIZES = [1000, 10_000];
const ROUNDS = 10;

const records = (size) => Array.from({ length: size }, (_, index) => ({ id: `card${index}`, title: "", done: false }));
const entries = (size) => records(size).map((record) => [record.id, record]);

const byId = {
  init: (size) => Object.fromEntries(entries(size)),
  read: (state, index) => state[`card${index}`],
  write: (state, index, record) => ({ ...state, [record.id]: record }),
};

const shapes = {
  "an array": { init: records, read: (state, index) => state[index], write: (state, ...edit) => state.with(...edit) },
  "a Map": {
    init: (size) => new Map(entries(size)),
    read: (state, index) => state.get(`card${index}`),
    write: (state, index, record) => new Map(state).set(record.id, record),
  },
  "a Collection": {
    init: (size) => new Collection(entries(size)),
    read: (state, index) => state.get(`card${index}`),
    write: (state, index, record) => state.with(record.id, record),
  },
  "an object by id": byId,
  "a field beside them": {
    init: (size) => ({ cards: byId.init(size), few: byId.init(2) }),
    read: (state, index) => byId.read(state.few, index % 2),
    write: (state, index, record) => ({ ...state, few: byId.write(state.few, index, record) }),
  },
};

/** Each makes my edit, lets theirs come, and takes mine back. */
const ways = {
  "by hand": async (store, mine) => (theirs) => {
    store.actions.rename(mine);
    theirs();
    store.actions.rename({ ...mine, title: "" });
  },
  async undo(store, mine) {
    const history = (await import("lumenflux/history")).createHistory([store], { ignore: [store.actions.push] });
    return (theirs) => {
      store.actions.rename(mine);
      theirs();
      history.undo();
    };
  },
  async refusal(store, mine) {
    const { effect } = await import("lumenflux/effects");
    const save = effect(() => Promise.reject("refused"), { optimistic: store.actions.rename });
    return (theirs) => {
      const saved = save(mine);
      theirs();
      return saved.catch(() => {});
    };
  },
};

const contender = (shape, size, way) => async () => {
  const { init, read, write } = shapes[shape];
  function rename({ index, title }) {
    this.nextState(write(this.getState(), index, { ...read(this.getState(), index), title }));
  }
  const store = (await import("lumenflux")).registerStore({
    init: () => init(size),
    actions: { rename, push: rename },
  });
  const [mine, theirs] = [size / 2, size - 1];
  const round = await ways[way](store, { index: mine, title: "mine" });
  let pushes = 0;
  return {
    items: ROUNDS,
    async run() {
      for (let count = 0; count < ROUNDS; count++)
        await round(() => store.actions.push({ index: theirs, title: ++pushes }));
      assert.deepEqual(
        [mine, theirs].map((index) => read(store.getState(), index).title),
        ["", pushes],
      );
    },
  };
};

const contendersOf = (shape) =>
  Object.fromEntries(
    SIZES.flatMap((size) =>
      Object.keys(ways).map((way) => [`${shape}, ${size.toLocaleString("en")}, ${way}`, contender(shape, size, way)]),
    ),
  );

export const contenders = Object.assign({}, ...Object.keys(shapes).map(contendersOf));

export default async function () {
  const results = [];
  for (const shape of Object.keys(shapes)) {
    const times = await inProcesses(import.meta.url, contendersOf(shape), { launches: 2 });
    const rows = times.map(({ name, value, median }) => ({
      name: name.replace(`${shape}, `, ""),
      value: value / 1e3,
      median: median / 1e3,
    }));
    results.push({ title: shape[0].toUpperCase() + shape.slice(1), unit: "µs", rows, targets: [] });
  }
  return results;
}
