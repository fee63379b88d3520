// The warnings of what an edit in a page gets wrong, and the edits that get none.
import assert from "node:assert/strict";
import { test } from "node:test";
import { bundle } from "../../../elements/test-node/setup.js";
import { main, startApp } from "./app.js";
import { adding, storeFile } from "./files.js";

const warningsOf = (app) => app.logged.filter((text) => text.startsWith("Lumenflux ("));

function assertOneWarning(app, pattern) {
  assert.equal(warningsOf(app).length, 1, warningsOf(app).join("\n"));
  assert.match(warningsOf(app)[0], pattern);
}

for (const create of ["registerStore", "defineStore"]) {
  const own = "(counter.in?.(dispatcher) ?? counter)";

  test(`stores from ${create} that look alike are warned of once they change places`, async (t) => {
    const fields = "localActions: true,";
    const second = (amount) => `const second = ${create}({ init: () => 0, ${fields} actions: { ${adding(amount)} } });`;
    const file = (place, amount) =>
      storeFile({ create, fields, actions: adding(1), [place]: second(amount), more: "second" });
    const app = await startApp(t, { "store.js": file("middle", 10) });
    await app.edit(file("middle", 100));
    assert.deepEqual([await app.click(), warningsOf(app)], [1, []]);

    for (const place of ["top", "middle"]) await app.edit(file(place, 100));
    assertOneWarning(app, /\(alike-stores\): Store "store#\d+" in \S+store\.js has no id.*Give each an id/);
  });

  test(`a subscription that an edit repeats beside ${create} is warned of once`, async (t) => {
    const middle = `window.heard ??= []; ${own}.subscribeTo.All((count) => heard.push(count));`;
    const file = (amount) => storeFile({ create, actions: adding(amount), middle });
    const app = await startApp(t, { "store.js": file(1) });
    await app.edit(file(10));
    assert.deepEqual([await app.click(), await app.read("heard")], [10, [10, 10]]);
    assertOneWarning(app, /\(doubled-subscription\): .*store\.js .*store "counter".*Move the subscription/);
    await app.edit(file(100));
    assertOneWarning(app, /doubled-subscription/);
  });
}

test("there is no warning of saving, of views, of stores with ids, or of subscriptions that stay single", async (t) => {
  const top = `import { persist } from "lumenflux/persist";
    const create = (id) => registerStore({ id, init: () => 0, actions: {} });`;
  const file = (amount, ids) => {
    const middle = `${ids}.forEach(create);
      persist(counter, { key: "count" });
      window.once ??= counter.subscribeTo.All(() => {});
      window.renewed?.off();
      window.renewed = counter.subscribeTo.All(() => "renewed");
      document.body.appendChild(document.createElement("count-button")).performUpdate?.();`;
    return storeFile({ top, middle, actions: adding(amount) });
  };
  const app = await startApp(t, {
    "store.js": file(1, '["left", "right"]'),
    "main.js": `${main} counter.subscribeTo.All(() => {});`,
  });
  for (const amount of [10, 100]) await app.edit(file(amount, '["right", "left"]'));
  assert.deepEqual([await app.read("counter.actions.add(), counter.getState()"), warningsOf(app)], [100, []]);
});

test("a defined store that an edit cannot reach on another copy's dispatcher is warned of once", async (t) => {
  const { code } = await bundle('import { Dispatcher } from "lumenflux"; window.foreign = new Dispatcher();');
  const file = (amount) => storeFile({ create: "defineStore", top: 'import "./page.js";', actions: adding(amount) });
  const app = await startApp(t, { "page.js": code, "store.js": file(1) });
  await app.read("void stores.counter.in(new Dispatcher())");
  await app.edit(file(10));
  assert.deepEqual(warningsOf(app), []);

  await app.read("void stores.counter.in(foreign)");
  for (const amount of [100, 1000]) await app.edit(file(amount));
  assert.equal(await app.read("stores.counter.in(foreign).actions.add(), foreign.snapshot().counter"), 10);
  assertOneWarning(app, /\(not-swapped\): Store "counter" keeps its old handlers.*Reload the page/);
});
