// Changes between any two states, with repeats, items with no id and nesting, applied where no reference is shared.
import assert from "node:assert/strict";
import { it } from "node:test";
import { stringify } from "devalue";
import * as fc from "fast-check";
import { effect } from "lumenflux/effects";
import { createHistory } from "lumenflux/history";
import { modelSetting } from "../../core/test-node/model/setting.js";
import { app, memoryStorage, savedApp, stopSaving } from "../test/setup.js";

/** Few different values, so that two states have much in common. */
const leaves = fc.oneof(
  fc.constantFrom(0, 1, 2, "", "a", "b", null, undefined),
  fc.nat(1).map((time) => new Date(time)),
);
const keys = fc.constantFrom("id", "a", "b");
const { container: states } = fc.letrec((tie) => {
  const items = fc.array(tie("value"), { maxLength: 4 });
  const entries = fc.array(fc.tuple(keys, tie("value")), { maxLength: 3 });
  return {
    value: fc.oneof({ maxDepth: 2 }, leaves, tie("container")),
    container: fc.oneof(
      { arbitrary: items, weight: 3 },
      items.map((items) => new Set(items)),
      entries.map(Object.fromEntries),
      entries.map((entries) => new Map(entries)),
    ),
  };
});

/** The same text for the same data. The order of an object's fields does not count, and any other does. */
function textOf(value) {
  if (value instanceof Date || typeof value !== "object" || !value) return stringify(value);
  const items = Symbol.iterator in value ? [...value].map(textOf) : Object.entries(value).map(textOf).sort();
  return `${value.constructor.name}(${items})`;
}

const check = (run) =>
  fc.assert(fc.asyncProperty(states, states, run), {
    numRuns: modelSetting("MODEL_RUNS", 1000),
    seed: modelSetting("MODEL_SEED", 1),
  });

it("undoes and redoes any change on a copy of the state", () =>
  check(async (first, second) => {
    const { dispatcher, store, errors } = app(first);
    const history = createHistory([store]);
    store.actions.set(second);
    for (const [move, state] of [
      [history.undo, first],
      [history.redo, second],
    ]) {
      dispatcher.load(store, structuredClone);
      move();
      assert.deepEqual([textOf(store.getState()), errors], [textOf(state), []]);
    }
  }));

it("makes any change again after a refusal that has left a copy", () =>
  check(async (first, second) => {
    const { store } = app(first);
    const save = effect(() => new Promise(() => {}), { optimistic: () => store.actions.update(structuredClone) });
    save();
    store.actions.set(second);
    save.abort();
    assert.equal(textOf(store.getState()), textOf(second));
  }));

it("takes over any state from another tab", () =>
  check(async (first, second) => {
    const storage = memoryStorage();
    const [here, there] = [0, 1].map(() => savedApp(null, { storage, sync: true }));
    for (const state of [first, second]) {
      there.store.actions.set(state);
      for (const { saving } of [there, here]) await saving.flush();
      assert.equal(textOf(here.store.getState()), textOf(state));
    }
    await stopSaving();
  }));

it("refuses and undoes without reading a branch that no change has touched", async () => {
  let reads = 0;
  const big = new Proxy({}, { ownKeys: () => (reads++, []) });
  const { store, errors } = app({ big, a: 0, b: 0, c: 0 });
  const history = createHistory([store]);
  const save = effect(() => new Promise(() => {}), { optimistic: store.actions.merge });
  save({ a: 1 });
  store.actions.merge({ b: 1 });
  store.actions.merge({ c: 1 });
  save.abort();
  history.undo();
  const { a, b, c } = store.getState();
  assert.deepEqual([a, b, c, errors], [0, 1, 0, []]);
  assert.equal(reads, 0);
});
