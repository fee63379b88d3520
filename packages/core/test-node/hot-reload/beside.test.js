// Hot reload in a page, beside spread copies, persistence, history, hydration and another copy of the library.
import assert from "node:assert/strict";
import { test } from "node:test";
import { bundle } from "../../../elements/test-node/setup.js";
import { main, startApp } from "./app.js";
import { adding, storeFile, swappedKinds } from "./files.js";

const spreadFile = ({ create = "registerStore", fields = 'id: "counter",', actions, extra, end = "" }) => `
  import { defineStore, dispatcher, hotReload, registerStore } from "lumenflux";
  import { persist } from "lumenflux/persist";
  const store = ${create}({ init: () => 0, ${fields} actions: { ${actions} } });
  const read = () => (store.in?.(dispatcher) ?? store).getState();
  export const counter = { ...store, ${extra} };
  import.meta.hot?.accept(hotReload(import.meta.hot, counter));
  ${end}
`;

for (const [name, kind] of Object.entries(swappedKinds)) {
  test(`a spread copy of ${name} takes new handlers, actions and members, and is saved and undone`, async (t) => {
    const end = 'window.saving = persist(counter.in?.(dispatcher) ?? counter, { key: "count", storage });';
    const file = (actions, extra) => spreadFile({ ...kind, actions, extra, end });
    const app = await startApp(t, {
      "store.js": file(adding(1), "old: true"),
      "storage.js": `
        window.writes = [];
        window.storage = { getItem: () => writes.at(-1) ?? null, setItem: (_, text) => void writes.push(text), removeItem() {} };`,
      "main.js": `import "./storage.js"; ${main}
        import { createHistory } from "lumenflux/history";
        window.steps = createHistory([counter]);`,
    });
    await app.click();
    await app.edit(file(adding(10), "get twice() { return read() * 2; }"));
    assert.deepEqual(
      [await app.click(), await app.read("[stores.counter.twice, 'old' in stores.counter]")],
      [11, [22, false]],
    );

    for (const action of ["leap", "jump"]) {
      await app.edit(file(adding(100) + adding(1000, action), "read"));
      await app.read(`counter.actions.${action}(), counter.dispatch("${action}")`);
    }
    assert.deepEqual([await app.click(), await app.read("stores.counter.read()")], [4111, 4111]);
    assert.deepEqual(await app.read("Object.keys(counter.actions)"), ["add", "jump"]);

    await app.read("saving.flush().then(() => (writes.length = 0))");
    await app.read("steps.undo(), dispatcher.settled().then(() => saving.flush())");
    assert.deepEqual(await app.read("Object.values(dispatcher.snapshot())"), [4011]);
    assert.match(await app.read("writes.join()"), /^[^{]*{[^{]*4011[^{]*$/);
  });
}

test("an optimistic change is taken back after an edit, and a reset takes the edited init", async (t) => {
  const app = await startApp(t, {
    "store.js": storeFile({ actions: adding(1) }),
    "main.js": `${main}
      import { effect } from "lumenflux/effects";
      window.save = effect(() => new Promise(() => {}), { optimistic: () => counter.actions.add() });`,
  });
  await app.click();
  await app.read("void save()");
  await app.edit(storeFile({ actions: adding(10) }).replace("init: () => 0", "init: () => 100"));
  assert.deepEqual(await app.read("[counter.getState(), (save.abort(), counter.getState())]"), [2, 1]);
  await app.read("save(), dispatcher.reset()");
  assert.deepEqual([await app.click(), await app.read("save.getSnapshot().status")], [110, "idle"]);
});

test("a spread copy keeps the members that it overrides, and one made elsewhere gains actions", async (t) => {
  const extra = "getState: () => -store.getState(), actions: { ...store.actions, own() {} }";
  const app = await startApp(t, {
    "store.js": spreadFile({ actions: adding(1), extra, end: "window.elsewhere ??= { ...store };" }),
  });
  await app.edit(spreadFile({ actions: adding(10) + adding(100, "leap"), extra }));
  await app.read("elsewhere.actions.leap()");
  assert.equal(await app.click(), 110);
  assert.deepEqual(await app.read("[counter.getState(), Object.keys(counter.actions)]"), [
    -110,
    ["add", "leap", "own"],
  ]);
});

test("stores with no id keep their own states when they change places", async (t) => {
  const text = 'const text = registerStore({ init: () => "text", actions: {} });';
  const file = (amount, list) =>
    storeFile({ fields: "", actions: adding(amount), middle: text }).replace("hot, counter,", `hot, ${list}`);
  const app = await startApp(t, { "store.js": file(1, "counter, text") });
  await app.click();
  await app.edit(file(10, "text, counter"));
  assert.deepEqual([await app.click(), await app.read("Object.values(dispatcher.snapshot())")], [11, [11, "text"]]);
});

test("a hydrated store keeps the server's state, and one that an edit adds gets its own", async (t) => {
  const app = await startApp(t, {
    "store.js": storeFile({ actions: adding(1) }),
    "main.js": `${main}
      import { serverStateOf } from "lumenflux";
      window.serverStateOf = serverStateOf;
      dispatcher.hydrate({ counter: 5, second: 7 });`,
  });
  const second = 'const second = window.second = registerStore({ id: "second", init: () => 0, actions: {} });';
  for (const middle of [`${second} throw new Error("broken");`, second]) {
    await app.edit(storeFile({ actions: adding(10), middle, more: "second" }));
  }
  assert.equal(await app.click(), 15);
  assert.deepEqual(
    await app.read("[counter, second].map((store) => [store.getState(), serverStateOf(store)?.state])"),
    [
      [15, 5],
      [7, 7],
    ],
  );
});

test("a defined store goes on working on the dispatcher of another copy of the library", async (t) => {
  const { code } = await bundle('import { Dispatcher } from "lumenflux"; window.foreign = new Dispatcher();');
  const file = (amount) =>
    storeFile({
      create: "defineStore",
      top: 'import "./page.js";',
      early: "counter.in(foreign);",
      actions: adding(amount),
    });
  const app = await startApp(t, { "page.js": code, "store.js": file(1) });
  const addThere = () => app.read("stores.counter.in(foreign).actions.add(), foreign.snapshot()");
  await addThere();
  for (const amount of [10, 100]) await app.edit(file(amount));
  assert.deepEqual([await app.click(), await addThere()], [100, { counter: 2 }]);
  assert.doesNotMatch(app.logged.join(), /Failed to reload/);
});

test("a store that is registered on another copy's dispatcher reloads the page", async (t) => {
  const { code } = await bundle('import { Dispatcher } from "lumenflux"; window.foreign = new Dispatcher();');
  const top = 'import "./page.js"; import { createRegisterStore } from "lumenflux";';
  const file = (amount) => storeFile({ create: "createRegisterStore(foreign)[1]", top, actions: adding(amount) });
  const app = await startApp(t, { "page.js": code, "store.js": file(1) });
  await app.editAndReload(file(10));
  assert.equal(await app.click(), 10);
});
