// Edits store files that Vite runs on the server, where the library is loaded once and outlives them.
import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { createServer, createServerModuleRunner } from "vite";
import { createProject } from "../../../elements/test-node/setup.js";
import { classKinds, otherFile, swappedKinds, watch } from "./files.js";

const entry = `
  import { dispatcher } from "lumenflux";
  import { other } from "./other.js";
  export { dispatcher };
  export function bump() {
    const store = other.in?.(dispatcher) ?? other;
    dispatcher.dispatch({ type: "bump" });
    return [store.getState(), Object.keys(dispatcher.snapshot()).length];
  }
  export const read = async () => (await other.ready, other.getState());
`;

async function startServer(t, loader, files) {
  const closers = [];
  t.after(async () => {
    for (const close of closers.reverse()) await close();
  });
  const root = await createProject(t, [], { "entry.js": entry, "hot.js": "export default import.meta.hot;", ...files });
  let invalidated;
  const server = await createServer({
    root,
    configFile: false,
    logLevel: "silent",
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false, watch },
    plugins: [{ name: "tell", hotUpdate: () => invalidated() }],
  });
  closers.push(() => server.close());
  const runner =
    loader === "the module runner" && createServerModuleRunner(server.environments.ssr, { hmr: { logger: false } });
  if (runner) closers.push(() => runner.close());
  const load = () => (runner ? runner.import("/entry.js") : server.ssrLoadModule("/entry.js"));
  const hot = runner && (await runner.import("/hot.js")).default;

  /** Resolves when the next edit has reached the modules. */
  const taken = () =>
    new Promise((resolve) => {
      invalidated = hot ? () => {} : resolve;
      if (hot) for (const event of ["vite:afterUpdate", "vite:beforeFullReload"]) hot.on(event, resolve);
    });

  return {
    load,
    bump: async () => (await load()).bump(),
    async edit(text, file = "other.js") {
      await Promise.all([taken(), writeFile(join(root, file), text)]);
    },
  };
}

for (const loader of ["ssrLoadModule", "the module runner"]) {
  for (const [name, kind] of Object.entries(swappedKinds)) {
    for (const hot of [true, false]) {
      test(`${loader} swaps ${name}, ${hot ? "with" : "without"} the line`, async (t) => {
        const file = (amount) => otherFile({ ...kind, amount, hot });
        const app = await startServer(t, loader, { "other.js": file(1) });
        await app.bump();
        await app.edit(file(10));
        assert.deepEqual(await app.bump(), [11, 1]);
        await app.edit(`${entry} // Edited`, "entry.js");
        assert.deepEqual(await app.bump(), [21, 1]);
        await app.edit(`\n\n${file(100)}`);
        assert.deepEqual(await app.bump(), [121, 1]);
      });
    }
  }

  for (const [name, kind] of Object.entries(classKinds)) {
    test(`${loader} starts ${name} afresh`, async (t) => {
      const app = await startServer(t, loader, { "other.js": otherFile({ ...kind, amount: 1 }) });
      const heard = [];
      (await app.load()).dispatcher.subscribe("other", (state) => heard.push(state));
      await app.bump();
      await app.edit(otherFile({ ...kind, amount: 10 }));
      assert.deepEqual([await app.bump(), heard], [[10, 1], kind.fields === "" ? [] : [1, 10]]);
    });
  }
}

const start = (t, text, files) => startServer(t, "ssrLoadModule", { "other.js": text, ...files });
const register = (id) => `registerStore({ id: ${id}, init: () => 0, actions: {} });`;

test("a server's store takes an edited init, and what its init reads while nothing has changed it", async (t) => {
  const file = (value, first) => otherFile({ amount: 1, top: `const value = ${value};`, first });
  const app = await start(t, file(1, "value"));
  const read = async () => (await app.load()).read();
  await read();
  await app.edit(file(2, "value"));
  assert.deepEqual([await read(), await app.bump()], [2, [3, 1]]);
  await app.edit(file(7, "Promise.resolve(value)"));
  assert.equal(await read(), 7);
});

test("a store that an edit removes is unregistered, but not one that another file made once and keeps", async (t) => {
  const top = 'import { shared } from "./shared.js"; shared();';
  const app = await start(t, otherFile({ amount: 1, top, end: register('"spare"') }), {
    "shared.js": `import { registerStore } from "lumenflux"; let store; export const shared = () => store ??= ${register('"shared"')}`,
  });
  await app.load();
  await app.edit(otherFile({ amount: 1, top }));
  assert.deepEqual(Object.keys((await app.load()).dispatcher.snapshot()), ["shared", "other"]);
});

test("stores that a loop registers between awaits stay apart", async (t) => {
  const end = `for (let turn = 0; turn < 3; turn++) { await new Promise(setImmediate); ${register("undefined")} }`;
  const app = await start(t, otherFile({ amount: 1, end }));
  assert.deepEqual(await app.bump(), [1, 4]);
  await app.edit(otherFile({ amount: 10, end }));
  assert.deepEqual(await app.bump(), [11, 4]);
});

test("a duplicate id is refused on a server, and the edit that mends it is taken", async (t) => {
  const duplicate = register('"other"');
  const app = await start(t, otherFile({ amount: 1 }), {
    "twin.js": `import { registerStore } from "lumenflux"; ${duplicate}`,
  });
  await app.bump();
  const mistakes = [
    { end: duplicate },
    { end: `await new Promise(setImmediate); ${duplicate}` },
    { end: `for (const turn of [1, 2]) { await new Promise(setImmediate); ${register('"looped"')} }` },
    { end: `await new Promise(setImmediate).then(() => { ${duplicate} });` },
    { top: 'import "./twin.js";' },
  ];
  for (const mistake of mistakes) {
    await app.edit(otherFile({ amount: 1, ...mistake }));
    await assert.rejects(app.load(), { code: "already-registered" }, JSON.stringify(mistake));
  }
  await app.edit(otherFile({ amount: 10 }));
  assert.deepEqual(await app.bump(), [11, 1]);
});

test("a store that a file registers is swapped when only a file that it imports was edited, in a circle too", async (t) => {
  const step = (amount) => `import "./other.js"; export const step = ${amount};`;
  const app = await start(t, otherFile({ amount: "step", top: 'import { step } from "./step.js";' }), {
    "step.js": step(1),
  });
  await app.bump();
  await app.edit(step(10), "step.js");
  assert.deepEqual(await app.bump(), [11, 1]);
});

test("a store may become a defined one under the same id", async (t) => {
  const app = await start(t, otherFile({ amount: 1 }));
  await app.bump();
  await app.edit(otherFile({ amount: 10, create: "defineStore", end: "other.in(dispatcher);" }));
  assert.deepEqual(await app.bump(), [10, 1]);
  await app.edit(otherFile({ amount: 100 }));
  assert.deepEqual(await app.bump(), [100, 1]);
});
