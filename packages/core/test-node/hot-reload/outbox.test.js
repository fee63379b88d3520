// Edits the files of an outbox and of its mutations in a page, while mutations are pending.
import assert from "node:assert/strict";
import { test } from "node:test";
import { main, startApp } from "./app.js";
import { adding, storeFile } from "./files.js";

const imports = 'import { createOutbox } from "lumenflux/outbox"; import { counter } from "./store.js";';
const creation = `
  export const outbox = (window.outbox = createOutbox([counter]));
  window.opened = outbox.open("user");`;

/** A mutation that adds 1 as often as `times` says. The test answers its requests. */
const mutation = (times) => `
  window.raise = outbox.mutation("raise", {
    apply() { for (let count = 0; count < ${times}; count++) counter.actions.add(); },
    send: (_, { id, signal }) => new Promise((accept) => requests.push({ id, signal, accept, times: ${times} })),
  });
  import.meta.hot?.accept();`;

const start = (t, files) =>
  startApp(t, {
    "store.js": storeFile({ actions: adding(1) }),
    "main.js": `${main}
      import "./mutations.js";
      window.requests = [];
      window.shown = () => outbox.view(counter).getSnapshot();
      window.requested = async (count) => {
        while (requests.length < count) await new Promise((resolve) => setTimeout(resolve));
      };`,
    ...files,
  });

const layouts = {
  "in the outbox's file": [(times) => imports + creation + mutation(times)],
  "in a file of its own": [
    (times) => `${imports} import { outbox } from "./outbox.js"; ${mutation(times)}`,
    { "outbox.js": imports + creation },
  ],
};

for (const [name, [file, others]] of Object.entries(layouts)) {
  test(`an edited mutation ${name} shows its new apply, and each pending one is sent once`, async (t) => {
    const app = await start(t, { "mutations.js": file(1), ...others });
    await app.read("opened.then(() => ((window.calls = [raise(), raise()]), (window.first = outbox), requested(1)))");
    for (const times of [5, 10]) {
      await app.edit(file(times), "mutations.js");
      assert.deepEqual(await app.read("[shown(), counter.getState(), outbox === first]"), [2 * times, 0, true]);
    }

    await app.read("requests[0].accept(), requested(2).then(() => (requests[1].accept(), Promise.all(calls)))");
    assert.deepEqual(await app.read("requests.map(({ times, signal }) => [times, signal.aborted])"), [
      [1, false],
      [10, false],
    ]);
    assert.deepEqual(await app.read("Object.keys(dispatcher.snapshot())"), ["counter", "@outbox"]);
    assert.equal(await app.click(), 21);
  });
}

test("pending mutations are confirmed with an edited handler of their store", async (t) => {
  const app = await start(t, { "mutations.js": imports + creation + mutation(1) });
  await app.read("opened.then(() => (raise(), (window.call = raise()), requested(1)))");
  await app.edit(storeFile({ actions: adding(10) }));
  await app.read("requests[0].accept(), requested(2).then(() => (requests[1].accept(), call))");
  assert.deepEqual(await app.read("[shown(), counter.getState(), requests.length]"), [20, 20, 2]);
});

test("a name that one run of a file defines twice, or that another file defines, is still refused", async (t) => {
  const duplicate = `
    try { outbox.mutation("raise", { apply() {}, send() {} }); } catch ({ code }) { (window.codes ??= []).push(code); }`;
  const file = (times) => imports + creation + mutation(times) + duplicate;
  const other = (comment) => `${duplicate} import.meta.hot?.accept(); // ${comment}`;
  const app = await start(t, { "mutations.js": file(1), "other.js": other("first") });
  await app.read('import("/other.js").then(() => {})');
  await app.edit(other("second"), "other.js");
  await app.edit(file(10), "mutations.js");
  assert.deepEqual(await app.read("window.codes"), Array(4).fill("already-registered"));
  assert.equal(await app.read("raise(), shown()"), 10);
});
