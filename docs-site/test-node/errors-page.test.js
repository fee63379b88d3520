import assert from "node:assert/strict";
import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { it, mock } from "node:test";
import { render } from "@lit-labs/ssr";
import { build } from "esbuild";
import { html } from "lit";
import {
  BaseStore,
  Collection,
  Dispatcher,
  createRegisterStore,
  defineAction,
  defineStore,
  dispatcherOf,
  focus,
  hotReload,
  transaction,
} from "lumenflux";
import { connectReduxDevtools } from "lumenflux/devtools";
import { effect } from "lumenflux/effects";
import { createHistory } from "lumenflux/history";
import { bind } from "lumenflux/lit";
import { createOutbox } from "lumenflux/outbox";
import { persist } from "lumenflux/persist";
import { query, tally } from "lumenflux/query";
import { DispatcherProvider, StoreController, local, scoped } from "lumenflux/vanilla";
import { siteRoot } from "../build/paths.js";

const own = new Error("From the user's code");

function throwOwn() {
  throw own;
}

/** An entry point once more, as a separately bundled widget has it. */
async function copyOf(specifier, conditions) {
  const stdin = { contents: `export * from "${specifier}";`, resolveDir: siteRoot };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    format: "esm",
    platform: "node",
    write: false,
    conditions,
  });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

/** Stands in for an IndexedDB that holds these rows, and takes every write. */
function databaseWith(rows) {
  function transaction() {
    const table = { getAll: () => ({ result: rows }), put() {}, delete() {}, transaction: { commit() {} } };
    const running = { objectStore: () => table };
    queueMicrotask(() => running.oncomplete());
    return running;
  }
  return {
    open() {
      const request = { result: { transaction } };
      queueMicrotask(() => request.onsuccess());
      return request;
    },
  };
}

/** Opens an outbox on this database, and throws its `error`, if it has one. */
async function openOn(indexedDB, outbox) {
  Object.assign(globalThis, { indexedDB, IDBKeyRange: { bound() {} } });
  await outbox.open("key");
  const { error } = outbox.getSnapshot();
  outbox.off();
  delete globalThis.indexedDB;
  delete globalThis.IDBKeyRange;
  if (error) throw error;
}

/** Every error that one of each mistake throws, reports or logs. */
async function realErrors() {
  const errors = [];
  mock.method(console, "error", (...values) => errors.push(values.at(-1)));
  const [dispatcher, registerStore] = createRegisterStore();
  dispatcher.onError(({ error }) => errors.push(error));
  const storeWith = (fields) => registerStore({ init: () => 0, actions: {}, localActions: true, ...fields });
  const run = (go, fields) => storeWith({ actions: { go }, ...fields }).dispatch("go");
  const store = storeWith({ id: "taken" });
  const stranger = createRegisterStore()[1]({ init: () => 0, actions: { go() {} } });
  const hot = { data: {}, dispose() {} };
  const outbox = createOutbox([store]);
  const define = (name, apply = () => {}, owner = outbox) => owner.mutation(name, { apply, send() {} });
  const slow = storeWith({ actions: { async go() {} } });
  const otherCopy = await copyOf("lumenflux");
  const inDevelopment = await copyOf("lumenflux/lit", ["development"]);

  const mistakes = [
    () => run((_, For) => For("nobody")),
    () => run((_, For) => For("self"), { id: "self" }),
    () => {
      dispatcher.timeout = 1;
      return run(() => new Promise(() => {})).finally(() => (dispatcher.timeout = undefined));
    },
    () => run(() => dispatcher.dispatch({ type: "loop-go" }), { id: "loop" }),
    () => run(() => "Typo"),
    () => run(() => {}, { init: () => Promise.reject(own) }),
    () => dispatcher.dispatch("go"),
    () => dispatcher.restore([]),
    () => storeWith({ id: "taken" }),
    () => registerStore({}),
    () => storeWith({ init: async () => 0 }).getState(),
    () => store.dispatch("nothing"),
    () => dispatcher.subscribe("taken", () => {}, "Nothing"),
    () => new BaseStore().sendAction("go"),
    () => dispatcher.load(stranger, () => 0),
    () => createHistory([store, stranger]),
    () => new Collection([{}]),
    () => new Collection().with(undefined, 0),
    () => focus({}),
    () => dispatcherOf({}),
    () => dispatcherOf({ getStoreStateByToken() {} }),
    () => new DispatcherProvider({ setAttribute() {} }),
    () => dispatcher.registerStore({}),
    () => local(new EventTarget(), store),
    () => [...render(html`${bind(store, String, String)}`)],
    () => new inDevelopment.StoreController({}, defineStore({ init: () => 0, actions: {} })),
    () => inDevelopment.watch(() => store),
    () => createHistory([store]).revert(),
    () => scoped(new EventTarget(), store),
    () => new StoreController({ addController() {} }, store, { events: ["Nothing"] }).hostConnected(),
    () => [store, store].map(() => hotReload(hot, store)),
    () => persist(store, { key: "a", storage: { getItem: () => "{", setItem() {}, removeItem() {} } }),
    () => transaction(async () => {}),
    () => transaction(() => [defineAction("a").in(store)(), defineAction("b")()]),
    () => storeWith({ follows: { go: undefined } }),
    () => storeWith({ follows: { go: stranger.actions.go } }),
    () => defineAction(),
    () => new Dispatcher({ timeout: 0 }),
    () => effect(() => {}, { concurrency: "some" }),
    () => effect(() => {}).at(1),
    () => effect(() => {}, { optimistic: async () => {} }),
    () => createHistory([store], { limit: 0 }),
    () => createHistory([store], { ignore: ["go"] }),
    () => dispatcher.reset({ except: store }),
    () => dispatcher.reset({ except: [stranger] }),
    () => persist(store, { key: "" }),
    () => query(store.getState()),
    () => query(store, { limit: -1 }),
    () => tally(store, {}),
    () => createOutbox([]),
    () => createOutbox([store, stranger]),
    () => createOutbox([otherCopy.registerStore({ init: () => 0, actions: {} })]),
    () => outbox.view(slow),
    () => ["twice", "twice"].map((name) => define(name)),
    () => define("slow", slow.actions.go, createOutbox([slow]))(),
    () => define("stray", stranger.actions.go)(),
    () => outbox.open("key").then(() => define("function")(() => {})),
    () => openOn({ open: throwOwn }, createOutbox([store])),
    () => openOn(databaseWith([{ version: 1, owner: "closed", id: "1", name: "gone" }]), createOutbox([store])),
    () => connectReduxDevtools(dispatcher, { maxAge: 1 }),
    () => {
      dispatcherOf(stranger).onError(throwOwn);
      dispatcherOf(stranger).report("stranger", own);
    },
  ];
  for (const mistake of mistakes) {
    await Promise.try(mistake).catch((error) => errors.push(error));
    await dispatcher.settled();
  }
  mock.restoreAll();
  return errors.filter((error) => error !== own);
}

const page = readFileSync(join(siteRoot, "src/content/docs/reference/errors-and-limits.md"), "utf8");
const rows = [...page.split("## Warnings")[0].matchAll(/^\| `(.+?)` +\| (?:`(.+?)`<br>)?/gm)].map(
  ([, code, message = "…"]) => ({ code, message }),
);
const errors = await realErrors();

const patternOf = (text) => text.split("…").map(RegExp.escape).join(".+");
const hasCode = (row, code) => new RegExp(`^${patternOf(row.code)}$`).test(code);
const describes = (row, { code, message }) => hasCode(row, code) && message.match(`^${patternOf(row.message)}`);

it("each code and message on the errors page is one that the library gives", () => {
  assert.notDeepEqual(rows, []);
  assert.deepEqual(
    rows.filter((row) => !errors.some((error) => describes(row, error))),
    [],
  );
});

it("each error that the library gives is on the page, under its code", () => {
  assert.deepEqual(
    errors.filter((error) => !rows.some((row) => describes(row, error))),
    [],
  );
});

it("each code that a package declares is on the page", () => {
  const declared = globSync(join(siteRoot, "../packages/*/src/**/errors.ts")).flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(/(?:code:|[=|]) "([a-z-]+)"/g)].map(([, code]) => code),
  );
  assert.ok(declared.length >= new Set(rows.map(({ code }) => code)).size);
  assert.deepEqual(
    declared.filter((code) => !rows.some((row) => hasCode(row, code))),
    [],
  );
});

it("the page lists the warnings that the packages declare", () => {
  const declared = globSync(join(siteRoot, "../packages/*/src/**/*.ts"))
    .flatMap((file) => [
      ...(/type WarningCode =[^;]+/.exec(readFileSync(file, "utf8"))?.[0].matchAll(/"(.+?)"/g) ?? []),
    ])
    .map(([, code]) => code)
    .sort();
  const section = page.split("## Warnings")[1].split("## Limits")[0];
  assert.deepEqual(
    [...section.matchAll(/^\| `(.+?)`/gm)].map(([, code]) => code),
    declared,
  );
});
