// `Collection` against a Map, and `focus` against reading every path after every commit.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import * as fc from "fast-check";
import { Collection, Dispatcher, createRegisterStore, focus } from "lumenflux";

const settings = { seed: 20261224, numRuns: 300 };

const holding = (state) =>
  createRegisterStore(new Dispatcher())[1]({
    init: () => state,
    actions: {
      set(next) {
        this.nextState(next);
      },
    },
  });

test("every version of a collection stays equal to a Map with the same past", () => {
  const id = fc.oneof(fc.nat(40), fc.nat(40).map(String), fc.integer({ min: 1000, max: 1100 }));
  const step = fc.record({ base: fc.nat(), id, value: fc.option(fc.nat(3)) });
  const size = fc.constantFrom(0, 31, 32, 33, 1023, 1024, 1025);
  const property = fc.property(size, fc.array(step, { maxLength: 40, size: "max" }), (size, steps) => {
    const entries = Array.from({ length: size }, (_, id) => [id, 0]);
    const versions = [[new Collection(entries), new Map(entries)]];
    for (const { base, id, value } of steps) {
      const [collection, former] = versions.at(base % 3 ? -1 : base % versions.length);
      const map = new Map(former);
      if (value === null) map.delete(id);
      else map.set(id, value);
      versions.push([value === null ? collection.without(id) : collection.with(id, value), map]);
    }
    for (const [collection, map] of versions) {
      assert.equal(
        JSON.stringify([collection, collection.ids, collection.size]),
        JSON.stringify([[...map], [...map.keys()], map.size]),
      );
      for (const { id } of steps) assert.equal(collection.get(id), map.get(id));
    }
  });
  fc.assert(property, { ...settings, numRuns: 100 });
});

test("a collection with more ids than hashes finds each, and loses none in a removal", () => {
  const ids = Array.from({ length: 70_000 }, (_, index) => `id${index}`);
  const all = new Collection(ids.map((id, index) => [id, index]));
  const half = ids.reduce((rest, id, index) => (index % 2 ? rest.without(id) : rest), all);
  assert.ok(ids.every((id, index) => all.get(id) === index && half.has(id) === !(index % 2)));
});

test("assert tells collections apart by their entries", () => {
  const one = new Collection([["a", 1]]);
  assert.deepEqual(one.with("b", 2).without("b"), one);
  assert.notDeepEqual(one.with("a", 2), one);
});

test("a subscriber is called exactly when the value at its path has changed", () => {
  const sorts = {
    array: (entries) => Object.assign([], Object.fromEntries(entries)),
    object: Object.fromEntries,
    map: (entries) => new Map(entries),
    collection: (entries) => new Collection(entries),
  };
  const isMap = (value) => value instanceof Map || value instanceof Collection;
  const childOf = (value, key) => (isMap(value) ? value.get(key) : value?.[key]);
  const valueAt = (state, path) => path.reduce(childOf, state);
  function write(value, [step, ...rest], leaf) {
    if (!step) return leaf;
    const child = write(childOf(value, step.key), rest, leaf);
    if (value instanceof Collection && step.sort === "collection") {
      return child === undefined ? value.without(step.key) : value.with(step.key, child);
    }
    const entries = [2, 0, 1].map((key) => [key, key === step.key ? child : childOf(value, key)]);
    return sorts[step.sort](entries.filter(([, item]) => item !== undefined));
  }
  const key = fc.nat(2);
  const sort = fc.constantFrom(...Object.keys(sorts), "collection", "collection");
  const command = fc.oneof(
    fc.record({
      steps: fc.array(fc.record({ key, sort }), { maxLength: 3 }),
      leaf: fc.constantFrom(1, 2, NaN, undefined),
    }),
    fc.record({ back: fc.nat() }),
    fc.record({ path: fc.array(key, { minLength: 1, maxLength: 3 }) }),
    fc.record({ leave: fc.nat(8) }),
  );
  let told = 0;
  const property = fc.property(fc.array(command, { maxLength: 80, size: "max" }), (commands) => {
    const store = holding(undefined);
    const [past, followers] = [[undefined], []];
    for (const { steps, leaf, back, path, leave } of commands) {
      const before = store.getState();
      if (path) {
        const calls = [];
        followers.push({ path, calls, ...focus(store, ...path).subscribeTo.All((value) => calls.push(value)) });
      } else if (leave !== undefined) followers.splice(leave, 1)[0]?.off();
      else store.actions.set(steps ? write(before, steps, leaf) : past[back % past.length]);
      past.push(store.getState());
      for (const { path, calls } of followers) {
        const value = valueAt(store.getState(), path);
        assert.equal(calls.length, Object.is(value, valueAt(before, path)) ? 0 : 1);
        if (calls.length) assert.equal(calls.pop(), value, `Call ${++told}`);
      }
    }
  });
  fc.assert(property, settings);
  assert.ok(told > 1000);
});

test("each followed index of a longer array hears of its own changes alone", () => {
  const item = fc.constantFrom({}, {}, {}, undefined, null, 0, -0, NaN);
  const record = fc.constantFrom({}, {}, undefined);
  const edits = (item) => fc.array(fc.tuple(fc.nat(20), item), { maxLength: 3 });
  const followed = fc.uniqueArray(fc.oneof({ arbitrary: fc.nat(20), weight: 30 }, fc.constantFrom(-1, 0.5, 500)), {
    maxLength: 20,
    size: "max",
  });
  const property = fc.property(
    followed,
    fc.array(fc.oneof(edits(record), edits(record), edits(item))),
    (indexes, commits) => {
      const store = holding(Array(18).fill({}));
      const heard = new Set();
      for (const index of indexes) focus(store, index).subscribeTo.All(() => heard.add(index));
      for (const commit of commits) {
        const before = store.getState();
        const after = Object.assign([...before], Object.fromEntries(commit));
        heard.clear();
        store.actions.set(after);
        assert.deepEqual(heard, new Set(indexes.filter((index) => !Object.is(before[index], after[index]))));
      }
    },
  );
  fc.assert(property, settings);
});

test("a path that nobody uses is collected with its key, and a followed one stays", async () => {
  setFlagsFromString("--expose-gc");
  const store = holding(new Map());
  const calls = [];
  focus(store, "kept").subscribeTo.All((value) => calls.push(value));
  const left = (() => {
    const key = {};
    const source = focus(store, key, "deeper");
    source.subscribeTo.All(() => {}).off();
    return [new WeakRef(source), new WeakRef(key)];
  })();
  for (let pass = 0; pass < 6; pass++) {
    await new Promise((resolve) => setTimeout(resolve));
    runInNewContext("gc")();
  }
  store.actions.set(new Map([["kept", 1]]));
  assert.deepEqual([left.map((reference) => reference.deref()), calls], [[undefined, undefined], [1]]);
});
