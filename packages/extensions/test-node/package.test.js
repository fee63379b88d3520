import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { build } from "esbuild";
import { z } from "zod";
import { root } from "../../../tools/paths.js";
import { memoryStorage, reloaded, savedApp, textOf } from "../test/setup.js";

async function bundle(contents) {
  const options = { bundle: true, minify: true, format: "esm", write: false, legalComments: "none" };
  return (await build({ stdin: { contents, resolveDir: root }, ...options })).outputFiles[0].text;
}

test("an import that is not used adds nothing to a bundle", async () => {
  const unused = ["effects", "persist", "history", "outbox"].map(
    (name) => `import * as ${name} from "lumenflux/${name}";`,
  );
  assert.equal(await bundle(unused.join("")), "");
});

test("persist brings IndexedDB code only where that is imported", async () => {
  assert.doesNotMatch(await bundle(`export { persist } from "lumenflux/persist";`), /indexedDB/);
  assert.match(await bundle(`export { indexedDBStorage } from "lumenflux/persist";`), /indexedDB/);
});

test("on a server, persist does nothing and reports nothing, and the process ends by itself", () => {
  const program = `
    import { dispatcher, registerStore } from "lumenflux";
    import { indexedDBStorage, persist } from "lumenflux/persist";
    dispatcher.onError(({ error }) => console.log(error.message));
    const store = registerStore({ init: () => 0, actions: { set(n) { this.nextState(n); } } });
    const own = { getItem() {}, setItem: (key) => console.log("wrote", key), removeItem() {} };
    const savings = [undefined, () => globalThis.sessionStorage, indexedDBStorage()].map((storage, index) =>
      persist(store, { key: "k" + index, storage, sync: true }),
    );
    persist(store, { key: "own", storage: own, sync: true });
    store.actions.set(1);
    console.log(store.getSnapshot(), ...(await Promise.all(savings.map((saving) => saving.flush()))));`;
  const options = { input: program, cwd: root, encoding: "utf8", timeout: 60_000 };
  assert.equal(execFileSync(process.execPath, ["--input-type=module"], options), "1 false false false\nwrote own\n");
});

test("on a server, an outbox opens with no storage and sends, and the process ends by itself", () => {
  const program = `
    import { dispatcher, registerStore } from "lumenflux";
    import { createOutbox } from "lumenflux/outbox";
    dispatcher.onError(({ error }) => console.log(error.message));
    const store = registerStore({ init: () => 0, actions: { set(n) { this.nextState(n); } } });
    const outbox = createOutbox([store]);
    await outbox.open("user");
    const set = outbox.mutation("set", { apply: store.actions.set, send: String });
    console.log(...(await Promise.all([set(1), set(2)])), store.getSnapshot());`;
  const options = { input: program, cwd: root, encoding: "utf8", timeout: 60_000 };
  assert.equal(execFileSync(process.execPath, ["--input-type=module"], options), "1 2 2\n");
});

test("a Zod schema accepts and refuses", async () => {
  const storage = memoryStorage({ k: await textOf({ tags: ["a", 1] }) });
  assert.deepEqual(reloaded(storage, null, { schema: z.object({ tags: z.array(z.unknown()) }) }), { tags: ["a", 1] });
  const { errors } = savedApp(null, { storage, schema: z.object({ tags: z.array(z.string()) }) });
  assert.match(errors[0].error.message, /does not fit the schema \(state\.tags\.1: /);
});
