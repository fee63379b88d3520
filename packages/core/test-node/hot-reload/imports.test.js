// Store files that run again in a page because of how they are imported, with or without the hot-reload line.
import assert from "node:assert/strict";
import { test } from "node:test";
import { main, startApp } from "./app.js";
import { adding, classKinds, otherFile, storeFile, swappedKinds } from "./files.js";

const importer = (amount = 1, from = "./other.js") =>
  storeFile({ top: `export { other } from "${from}";`, actions: adding(amount) });

/** Sends `bump`, and gives the state that the first importer sees, and how many stores there are. */
const bump = (app) =>
  app.read(`{
    const store = stores.other.in?.(dispatcher) ?? stores.other;
    dispatcher.dispatch({ type: "bump" });
    [store.getState(), Object.keys(dispatcher.snapshot()).length];
  }`);

const chain = { "store.js": importer(1, "./between.js"), "between.js": 'export * from "./other.js";' };

for (const [name, kind] of Object.entries(swappedKinds)) {
  test(`${name} and no line, two imports below a file with one`, async (t) => {
    const file = (options) => otherFile({ ...kind, ...options });
    const app = await startApp(t, { ...chain, "other.js": file({ amount: 1 }) });
    await bump(app);

    await t.test("is swapped, edit after edit, and through a broken one", async () => {
      await app.edit(file({ amount: 10 }), "other.js");
      assert.deepEqual(await bump(app), [11, 2]);
      await app.edit(file({ amount: 10, end: 'throw new Error("broken");' }), "other.js");
      await app.edit(file({ amount: 100 }), "other.js");
      assert.deepEqual([await bump(app), await app.click()], [[111, 2], 1]);
    });

    await t.test("reloads the page when its init changes", async () => {
      await app.editAndReload(file({ amount: 1, first: 5 }), "other.js");
      assert.deepEqual(await bump(app), [6, 2]);
    });
  });

  test(`${name} is swapped in a circle of imports, whichever file is edited`, async (t) => {
    const file = (amount, hot) => otherFile({ ...kind, amount, hot, top: 'import "./store.js";' });
    const app = await startApp(t, { "store.js": importer(), "other.js": file(1, true) });
    await bump(app);
    await app.edit(importer(10));
    assert.deepEqual([await bump(app), await app.click()], [[2, 2], 10]);
    await app.edit(file(10, true), "other.js");
    assert.deepEqual([await bump(app), await app.click()], [[12, 2], 20]);
    await app.edit(file(100, false), "other.js");
    await app.edit(importer(100));
    assert.deepEqual([await bump(app), await app.click()], [[112, 2], 120]);
  });
}

for (const [name, kind] of Object.entries(classKinds)) {
  test(`an edit of ${name} reloads the page, with the line or without`, async (t) => {
    const app = await startApp(t, { ...chain, "other.js": otherFile({ ...kind, amount: 1 }) });
    for (const [amount, hot] of [
      [10, true],
      [100, true],
    ]) {
      await app.editAndReload(otherFile({ ...kind, amount, hot }), "other.js");
      assert.deepEqual(await bump(app), [amount, 2]);
    }
  });
}

test("a store that leaves a file with no line, or moves out of it, reloads the page", async (t) => {
  const spare = 'registerStore({ id: "spare", init: () => 0, actions: {} });';
  const app = await startApp(t, {
    ...chain,
    "other.js": otherFile({ amount: 1, end: spare }),
    "moved.js": otherFile({ amount: 10 }),
  });
  await app.editAndReload(otherFile({ amount: 1 }), "other.js");
  assert.deepEqual(await bump(app), [1, 2]);
  await app.editAndReload('export * from "./moved.js";', "between.js");
  assert.deepEqual(await bump(app), [10, 2]);
});

test("a store from a factory is swapped below a component that accepts its own updates", async (t) => {
  const factory = (amount) => `
    import { registerStore } from "lumenflux";
    export const create = (id) => registerStore({ id, init: () => 0, actions: { ${adding(amount)} } });`;
  const app = await startApp(t, {
    "factory.js": factory(1),
    "counter.js": 'import { create } from "./factory.js"; export const counter = create("counter");',
    "store.js": 'export * from "./counter.js"; import.meta.hot.accept();',
  });
  await app.click();
  await app.edit(factory(10), "factory.js");
  assert.equal(await app.click(), 11);
});

test("a file that an earlier edit left out of date is swapped when it is next imported", async (t) => {
  const app = await startApp(t, {
    "store.js": storeFile({ actions: adding(1) }),
    "other.js": otherFile({ amount: 1, hot: true, top: 'import "./store.js";' }),
    "lazy.js": 'export * from "./other.js";',
    "main.js": `import "./other.js"; ${main} window.lazy = () => import("./lazy.js");`,
  });
  await app.read('dispatcher.dispatch({ type: "bump" })');
  await app.edit(storeFile({ actions: adding(10) }));
  assert.equal(await app.read("lazy().then(({ other }) => other.getState())"), 1);
});

test("a duplicate id that an edit brings is refused", async (t) => {
  const duplicate = (id) => `registerStore({ id: "${id}", init: () => "duplicate", actions: {} });`;
  const app = await startApp(t, { ...chain, "other.js": otherFile({ amount: 1 }) });
  const edits = [
    ["other", otherFile({ amount: 1, end: duplicate("other") })],
    ["other", otherFile({ amount: 1, end: `await 0; ${duplicate("other")}` })],
    ["counter", otherFile({ amount: 1, end: duplicate("counter") })],
  ];
  for (const [id, text] of edits) {
    app.logged.length = 0;
    await app.edit(text, "other.js");
    assert.match(app.logged.join(), new RegExp(`"${id}" is already registered`));
  }
  await app.edit(otherFile({ amount: 10 }), "other.js");
  assert.deepEqual([await bump(app), await app.click()], [[10, 2], 1]);
});

test("an added store with no id leaves the others working for importers that take the update", async (t) => {
  const file = (more) => storeFile({ fields: "", actions: adding(1), more });
  const app = await startApp(t, {
    "counter.js": file(""),
    "store.js": 'export * from "./counter.js"; import.meta.hot.accept();',
  });
  await app.click();
  await app.edit(file('registerStore({ init: () => "added", actions: {} })'), "counter.js");
  assert.deepEqual([await app.click(), await app.read("Object.values(dispatcher.snapshot())")], [2, [2, "added"]]);
});
