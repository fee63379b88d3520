// Edits a defined store of which each element has a copy of its own.
import assert from "node:assert/strict";
import { test } from "node:test";
import { main, startApp } from "./app.js";
import { adding, storeFile } from "./files.js";

const widgets = `
  import { local } from "lumenflux/lit";
  class OwnCount extends LitElement {
    store = local(this, stores.counter);
  }
  customElements.define("own-count", OwnCount);
  window.widgets = [new OwnCount(), new OwnCount()];
  window.addWidget = () => widgets.push(new OwnCount());
  window.addToAll = () => widgets.map((widget) => (local(widget, stores.counter).actions.add(), widget.store.getState()));`;

const kinds = {
  "with an id": {},
  "with no id": { fields: "" },
};

for (const [name, kind] of Object.entries(kinds)) {
  test(`the local copies of a store ${name} keep their states and take the new handlers`, async (t) => {
    const file = (amount) => storeFile({ create: "defineStore", ...kind, actions: adding(amount) });
    const app = await startApp(t, { "store.js": file(1), "main.js": main + widgets });
    assert.deepEqual(await app.read("widgets[0].store.actions.add(), addToAll()"), [2, 1]);
    await app.edit(file(10));
    assert.deepEqual(await app.read("addWidget(), addToAll()"), [12, 11, 10]);
    await app.edit(file(100));
    assert.deepEqual(await app.read("addToAll()"), [112, 111, 110]);
    assert.deepEqual(await app.read("dispatcher.reset().then(addToAll)"), [100, 100, 100]);
    assert.equal(await app.click(), 100);
  });
}
