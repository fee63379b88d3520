// The guide's recipes, on what the real libraries write.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { afterEach, test } from "node:test";
import { z } from "zod";
import { createJSONStorage, persist as zustandPersist } from "zustand/middleware";
import { createStore } from "zustand/vanilla";
import { memoryStorage, reloaded, savedApp, slow, stopSaving, textOf, until } from "../test/setup.js";

const { createPersistoid } = createRequire(import.meta.url)("redux-persist");
afterEach(stopSaving);

const cart = { items: ["Thé"], total: 4 };
const first = { items: [], total: 0, coupon: null };

const fromZustand = (text) => JSON.parse(text).state;
const fromReduxPersist = (text) => {
  const { _persist, ...fields } = JSON.parse(text);
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, JSON.parse(field)]));
};

async function leftByReduxPersist(state) {
  const storage = memoryStorage();
  const persistoid = createPersistoid({ key: "root", storage: slow(storage) });
  persistoid.update({ ...state, _persist: { version: -1, rehydrated: true } });
  await until(() => storage.writes.length);
  return storage.getItem("persist:root");
}

function leftByZustand() {
  const storage = memoryStorage();
  createStore(zustandPersist(() => ({ add() {} }), { name: "k", storage: createJSONStorage(() => storage) })).setState(
    cart,
  );
  return storage.getItem("k");
}

for (const [name, [k, adopt]] of Object.entries({
  zustand: [leftByZustand(), fromZustand],
  "redux-persist": [await leftByReduxPersist(cart), fromReduxPersist],
  "plain JSON": [JSON.stringify(cart), JSON.parse],
  "JSON with a byte-order mark and CRLF": [
    "\uFEFF" + JSON.stringify(cart, null, 2).replaceAll("\n", "\r\n"),
    JSON.parse,
  ],
  "an async reader": [JSON.stringify(cart), async (text) => JSON.parse(text)],
})) {
  test(`persist adopts ${name}, and saves in its own format from the next change`, async () => {
    const storage = memoryStorage({ k });
    const options = { adopt, version: 2, migrate: () => assert.fail("migrate ran") };
    const { store, saving, errors } = savedApp(first, { storage, ...options });
    await saving.ready;
    assert.deepEqual([store.getState(), storage.writes], [{ ...first, ...cart }, []]);
    store.actions.merge({ total: 5 });
    await saving.flush();
    assert.deepEqual([reloaded(storage, first, options), errors], [{ ...first, ...cart, total: 5 }, []]);
  });
}

test("two stores adopt their slices of one root key, which stays", async () => {
  const root = await leftByReduxPersist({ cart, user: { name: "Ada" } });
  const memory = memoryStorage({ "persist:root": root });
  const storage = { ...memory, getItem: (key) => memory.getItem(key) ?? memory.getItem("persist:root") };
  for (const [key, expected] of Object.entries({ cart, user: { name: "Ada" } })) {
    const { store, saving } = savedApp({}, { key, storage, adopt: (text) => JSON.parse(JSON.parse(text)[key]) });
    store.actions.merge({ seen: true });
    await saving.flush();
    assert.deepEqual(reloaded(memory, {}, { key }), { ...expected, seen: true });
  }
  assert.equal(memory.getItem("persist:root"), root);
});

test("what is adopted is picked and checked", () => {
  const storage = memoryStorage({ k: JSON.stringify(cart) });
  assert.deepEqual(reloaded(storage, first, { adopt: JSON.parse, pick: ["total"] }), { ...first, total: 4 });
  const { errors } = savedApp(first, { storage, adopt: JSON.parse, schema: z.object({ total: z.string() }) });
  assert.equal(errors[0].error.reason, "schema");
});

for (const [name, [k, reason, message]] of Object.entries({
  "text that the reader cannot parse": ["{", "migration", /was not adopted \(.*JSON/],
  "text in which the reader finds nothing": ["{}", "migration", /adopt returned nothing/],
  "its own text, cut short": [(await textOf(cart)).slice(0, -5), "corrupt", /is not JSON/],
  "its own text, with a damaged format": [(await textOf(cart)).replace("1", "null"), "corrupt", /no valid "lumenflux"/],
  "its own text, of a newer version": [await textOf(cart, { version: 1 }), "newer", /version 1/],
  "text that was decoded wrongly": ['{"state":"Th\uFFFD"}', "corrupt", /wrong encoding/],
})) {
  test(`persist keeps, and does not adopt, ${name}`, async () => {
    const storage = memoryStorage({ k });
    const { store, saving, errors } = savedApp(first, { storage, adopt: fromZustand });
    store.actions.merge({ total: 5 });
    assert.deepEqual([await saving.flush(), storage.writes, errors[0].error.reason], [false, [], reason]);
    assert.match(errors[0].error.message, message);
  });
}
