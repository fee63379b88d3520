// Edits a store's file under a real Vite dev server, while a Lit element shows the store in a real browser.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createRegisterStore, dispatcherOf, hotReload } from "lumenflux";
import { build } from "vite";
import { createApp, main, startApp } from "./hot-reload/app.js";
import { adding, storeFile } from "./hot-reload/files.js";

const kinds = {
  "a store with an id": {},
  "a store with no id": { fields: "" },
  "a store with local actions and no id": { fields: "localActions: true," },
  "a defined store": { create: "defineStore" },
  "a defined store that its file registers": { create: "defineStore", early: "counter.in(dispatcher);" },
  "a defined store with no id": { create: "defineStore", fields: "" },
};

for (const [name, kind] of Object.entries(kinds)) {
  test(name, async (t) => {
    const file = (options) => storeFile({ ...kind, ...options });
    const app = await startApp(t, { "store.js": file({ actions: adding(1) }) });
    const states = () => app.read("Object.values(dispatcher.snapshot())");
    assert.equal(await app.click(), 1);

    await t.test("swaps its handlers and keeps its state and subscribers, edit after edit", async () => {
      await app.edit(file({ actions: adding(10) }));
      assert.equal(await app.click(), 11);
      await app.edit(file({ actions: adding(100) }));
      assert.equal(await app.click(), 111);
      assert.deepEqual(await states(), [111]);
    });

    await t.test("gains and loses actions and events, on the wrapper that importers hold", async () => {
      const members = () => app.read("[counter.actions, counter.subscribeTo].flatMap(Object.keys)");
      const fields = `${kind.fields ?? 'id: "counter",'} events: { Cleared: "Cleared" },`;
      await app.edit(file({ fields, actions: `${adding(1)} clear() { this.nextState(0); return "Cleared"; }` }));
      assert.deepEqual(await members(), ["add", "clear", "Cleared", "All"]);
      await app.read("window.heard = []; counter.subscribeTo.Cleared((n) => heard.push(n)); counter.actions.clear()");
      assert.deepEqual(await app.read("window.clear = counter.actions.clear, heard"), [0]);

      await app.edit(file({ actions: adding(2) }));
      assert.deepEqual(await members(), ["add", "All"]);
      assert.equal(await app.click(), 2);
      await app.read("clear()");
      assert.deepEqual(await states(), [2]);
    });

    const breakages = {
      "a syntax error": { actions: "add() {" },
      "an error above the store": { top: 'throw new Error("broken");' },
      "an error below the store": { middle: 'throw new Error("broken");' },
      "an invalid definition": { actions: `${adding(1)} }, mappedActions: { other: "missing"` },
    };
    for (const [breakage, options] of Object.entries(breakages)) {
      await t.test(`works through ${breakage}, and takes the edit that mends it`, async () => {
        await app.edit(file({ actions: adding(1) }));
        const start = await app.click();
        await app.edit(file({ actions: adding(1), ...options }));
        await app.edit(`${file({ actions: adding(1), ...options })} // Still broken`);
        assert.equal(await app.click(), start + 1);
        await app.edit(file({ actions: adding(5) }));
        assert.equal(await app.click(), start + 6);
        assert.deepEqual(await states(), [start + 6]);
      });
    }

    await t.test("is the same store to the edited file as to its old importers", async () => {
      const middle = "window.newest = () => counter.in?.(dispatcher) ?? counter;";
      await app.edit(file({ actions: adding(1), middle }));
      const shown = await app.click();
      await app.read("newest().actions.add()");
      assert.deepEqual(await app.read("[newest().getState(), newest().id === counter.id]"), [shown + 1, true]);
      assert.equal(await app.click(), shown + 2);
    });
  });
}

test("a defined store changes on every dispatcher, each keeping its own state", async (t) => {
  const file = (amount) => storeFile({ create: "defineStore", actions: adding(amount) });
  const app = await startApp(t, { "store.js": file(1) });
  await app.read("window.other = stores.counter.in(new Dispatcher()); other.actions.add()");
  await app.edit(file(10));
  await app.read("window.late = stores.counter.in(new Dispatcher()); other.actions.add(); late.actions.add()");
  assert.deepEqual([await app.click(), ...(await app.read("[other.getState(), late.getState()]"))], [10, 11, 10]);
});

for (const create of ["registerStore", "defineStore"]) {
  const withSecond = (amount, after = "") =>
    storeFile({
      actions: adding(1),
      middle: `const second = ${create}({ id: "second", init: () => 0, actions: { ${adding(amount)} } });
        second.in?.(dispatcher);
        ${after}`,
      more: "second",
    });

  test(`a second store from ${create} is added, even by a broken edit, and its removal reloads`, async (t) => {
    const app = await startApp(t, { "store.js": storeFile({ actions: adding(1) }) });
    await app.edit(withSecond(7, 'throw new Error("broken");'));
    for (const amount of [10, 100]) {
      await app.edit(withSecond(amount));
      await app.click();
    }
    assert.deepEqual(await app.read("dispatcher.snapshot()"), { counter: 2, second: 110 });
    await app.editAndReload(storeFile({ actions: adding(1) }));
    assert.deepEqual(await app.read("dispatcher.snapshot()"), { counter: 0 });
  });
}

test("stores with no id keep their own states, and a change in their number reloads", async (t) => {
  const other = (amount) => `registerStore({ init: () => 0, actions: { ${adding(amount)} } }),`;
  const file = (more) => storeFile({ fields: "", actions: adding(1), more });
  const app = await startApp(t, { "store.js": file(other(10)) });
  await app.click();
  await app.edit(file(other(100)));
  await app.click();
  assert.deepEqual(await app.read("Object.values(dispatcher.snapshot())"), [2, 110]);
  await app.editAndReload(file(""));
  assert.deepEqual(await app.read("Object.values(dispatcher.snapshot())"), [0]);
});

test("an edit of a file that the store imports swaps its handlers too", async (t) => {
  const app = await startApp(t, {
    "step.js": "export const step = 1;",
    "store.js": storeFile({ top: 'import { step } from "./step.js";', actions: adding("step") }),
  });
  await app.click();
  await app.edit("export const step = 10;", "step.js");
  assert.equal(await app.click(), 11);
});

test("a running action finishes on the old handler, and a store keeps its place in the order", async (t) => {
  const file = (amount) =>
    storeFile({
      top: "window.order ??= [];",
      actions: `async add() { order.push("first"); await window.gate; this.nextState(this.getState() + ${amount}); }`,
    });
  const app = await startApp(t, {
    "store.js": file(1),
    "main.js": `${main}
      import { registerStore } from "lumenflux";
      registerStore({ init: () => 0, actions: { add() { order.push("second"); } } });`,
  });
  await app.read("window.gate = new Promise((resolve) => (window.open = resolve)); counter.actions.add()");
  await app.edit(file(10));
  await app.read("open(), dispatcher.settled()");
  assert.equal(await app.click(), 11);
  assert.deepEqual(await app.read("order"), ["first", "second", "first", "second"]);
});

test("a duplicate id is still refused after an edit", async (t) => {
  const app = await startApp(t, {
    "store.js": storeFile({ actions: adding(1) }),
    "main.js": `${main}
      import { registerStore } from "lumenflux";
      window.duplicate = () => registerStore({ id: "counter", init: () => 0, actions: {} });`,
  });
  for (const top of ["", 'throw new Error("broken");']) {
    await app.edit(storeFile({ top, actions: adding(10) }));
    await assert.rejects(app.read("duplicate()"), /"counter" is already registered/);
  }
});

test("a second call in one file is refused, and leaves the first one's store alone", () => {
  const [, registerStore] = createRegisterStore();
  const [first, second] = [1, 2].map((state) => registerStore({ init: () => state, actions: {} }));
  const hot = { data: {}, dispose() {} };
  hotReload(hot, first);
  assert.throws(() => hotReload(hot, second), /once per file/);
  assert.deepEqual(Object.values(dispatcherOf(first).snapshot()), [1, 2]);
});

test("a production build holds none of it", async (t) => {
  const root = await createApp(t, { "store.js": storeFile({ actions: adding(1) }) });
  // A dev server has set this to "development", which would choose that export condition.
  const { NODE_ENV = "" } = process.env;
  process.env.NODE_ENV = "production";
  t.after(() => void (process.env.NODE_ENV = NODE_ENV));
  const { output } = await build({
    root,
    configFile: false,
    logLevel: "silent",
    build: { write: false, minify: false },
  });
  assert.match(output[0].code, /is already registered/);
  assert.doesNotMatch(output[0].code, /hotReload\(\) once|stackTraceLimit/);
});
