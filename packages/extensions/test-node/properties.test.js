import assert from "node:assert/strict";
import { afterEach, test } from "node:test";
import * as fc from "fast-check";
import { createHistory } from "lumenflux/history";
import { PersistError } from "lumenflux/persist";
import { app, memoryStorage, reloaded, savedApp, stopSaving, textOf } from "../test/setup.js";

const check = (property, numRuns = 500) => fc.assert(property, { seed: 20_240_607, numRuns });
afterEach(stopSaving);

// Few names, so that states and defaults often share them, and some that every object inherits.
const key = fc.constantFrom("a", "b", "c", "", "0", "constructor", "toString", "then", 'q"\\');
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(
      fc.constantFrom(null, undefined, true, false),
      fc.double(),
      fc.bigInt(),
      fc.string({ unit: "binary" }),
      fc.date({ noInvalidDate: true }),
      fc.uint8Array(),
    ),
    { weight: 3, arbitrary: fc.dictionary(key, tie("value"), { noNullPrototype: true, maxKeys: 4 }) },
    fc.array(tie("value"), { maxLength: 3 }),
    fc.array(tie("value"), { maxLength: 3 }).map((items) => new Set(items)),
    fc.array(fc.tuple(tie("value"), tie("value")), { maxLength: 3 }).map((entries) => new Map(entries)),
  ),
}));

test("a saved state comes back exactly, whatever the defaults", () =>
  check(
    fc.asyncProperty(value, value, async (state, defaults) => {
      const storage = memoryStorage({ k: await textOf(state, { defaults }) });
      assert.deepStrictEqual(reloaded(storage, defaults), state);
      assert.deepEqual(storage.writes, []);
    }),
  ));

/** Loads text and, if it is refused, checks that the refusal is clear and loses nothing. */
async function isRefused(text) {
  const storage = memoryStorage({ k: text });
  const { store, saving, errors } = savedApp("default", { storage });
  if (!errors.length) return false;
  assert.equal(store.getState(), "default");
  store.actions.set("changed");
  assert.equal(await saving.flush(), false);
  assert.deepEqual([errors.length, storage.getItem("k")], [1, text]);
  const [{ error }] = errors;
  assert.ok(error instanceof PersistError);
  assert.equal(error.text, text);
  assert.match(error.message, /^Store "store" cannot load "k": the saved text .+ It is kept/s);
  return true;
}

test("text that is cut short, or that is not ours, is always refused and kept", () =>
  check(
    fc.asyncProperty(value, fc.nat(), fc.oneof(fc.string({ unit: "binary" }), fc.json()), async (state, at, other) => {
      const text = await textOf(state);
      assert.ok(await isRefused(text.slice(0, at % text.length)));
      assert.ok(await isRefused(other));
    }),
  ));

test("text with a damaged stretch is refused and kept, unless it is still a valid save", async () => {
  const patch = fc.oneof(fc.string({ maxLength: 3 }), fc.constantFrom("-2", "99", "null", '"__proto__"', "[]", "{}"));
  let refusals = 0;
  await check(
    fc.asyncProperty(value, fc.nat(), fc.nat(3), patch, async (state, at, length, inserted) => {
      const text = await textOf(state);
      const start = at % text.length;
      const damaged = text.slice(0, start) + inserted + text.slice(start + length);
      if (await isRefused(damaged)) refusals++;
      else {
        const loaded = reloaded(memoryStorage({ k: damaged }));
        assert.deepStrictEqual(reloaded(memoryStorage({ k: await textOf(loaded) })), loaded);
      }
      assert.deepEqual(Object.keys(Object.prototype), []);
    }),
  );
  assert.ok(refusals > 250, `Only ${refusals} of the texts were damaged enough`);
});

test("synced stores end on the stored state, whatever the order of their reads, writes and slow actions", () => {
  const command = fc.tuple(fc.nat(2), fc.constantFrom("set", "slowly", "flush"));
  return check(
    fc.asyncProperty(fc.scheduler(), fc.array(command, { size: "medium" }), async (scheduler, commands) => {
      const memory = memoryStorage({ k: await textOf(-1) });
      const pause = () => scheduler.schedule(Promise.resolve());
      const delayed =
        (method) =>
        (...parameters) =>
          pause()
            .then(() => method(...parameters))
            .finally(pause);
      const storage = { ...memory, getItem: delayed(memory.getItem), setItem: delayed(memory.setItem) };
      const tabs = [0, 1, 2].map(() => savedApp(-2, { storage, sync: true }));
      for (const [next, [index, name]] of commands.entries()) {
        const { store, saving } = tabs[index];
        if (name === "flush") saving.flush();
        else store.actions[name](name === "slowly" ? { next, until: pause() } : next);
        await scheduler.waitFor(pause());
      }
      // Node has no events between tabs. A flush reads the storage just as one of those would.
      const exchange = () =>
        Promise.all(
          tabs.map(async ({ store, saving }) => {
            await store.dispatch("update", (state) => state);
            await saving.flush();
            await store.dispatch("update", (state) => state);
          }),
        );
      await scheduler.waitFor(exchange());
      const writes = memory.writes.length;
      await scheduler.waitFor(exchange());
      const stored = reloaded(memory);
      assert.deepEqual(
        tabs.map(({ store }) => store.getState()),
        [stored, stored, stored],
      );
      assert.equal(memory.writes.length, writes);
      const lastEdits = new Map(commands.flatMap(([index, name], next) => (name === "flush" ? [] : [[index, next]])));
      assert.ok(lastEdits.size ? [...lastEdits.values()].includes(stored) : stored === -1);
      await scheduler.waitFor(stopSaving());
    }),
    30,
  );
});

test("any mix of edits, undo and redo matches a list with a cursor, also behind slow actions", () => {
  const command = fc.constantFrom("set", "slowly", "fail", "same", "undo", "undo", "redo", "redo", "clear");
  return check(
    fc.asyncProperty(fc.array(command, { size: "medium" }), fc.integer({ min: 1, max: 5 }), async (commands, limit) => {
      const { dispatcher, store } = app(0);
      const edits = createHistory([store], { limit });
      let [states, cursor] = [[0], 0];
      for (const [index, name] of commands.entries()) {
        const next = index + 1;
        if (name in edits) edits[name]();
        else if (name === "same") store.actions.update((state) => state);
        else store.actions[name](name === "slowly" ? { next } : next);

        if (name === "undo") cursor = Math.max(cursor - 1, 0);
        if (name === "redo") cursor = Math.min(cursor + 1, states.length - 1);
        if (name === "clear") [states, cursor] = [[states[cursor]], 0];
        if (name === "set" || name === "slowly") {
          states = [...states.slice(0, cursor + 1), next].slice(-limit - 1);
          cursor = states.length - 1;
        }
      }
      await dispatcher.settled();
      assert.equal(store.getState(), states[cursor]);
      assert.deepEqual(edits.getSnapshot(), { canUndo: cursor > 0, canRedo: cursor < states.length - 1 });
    }),
  );
});
