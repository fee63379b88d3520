// What the comparison says of each library. The claims about elements are in docs-site/test/comparison.test.js.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { it } from "node:test";
import { configureStore, createSlice } from "@reduxjs/toolkit";
import { createApi } from "@reduxjs/toolkit/query";
import * as xstate from "@xstate/store";
import { undoRedo } from "@xstate/store/undo";
import { validateSchemas } from "@xstate/store/validate";
import { createRegisterStore } from "lumenflux";
import { createHistory } from "lumenflux/history";
import { STORE_UNMOUNT_DELAY, atom, onMount } from "nanostores";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { z } from "zod";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import { installed } from "../../../tools/paths.js";
import { packages } from "./page.js";

const fileOf = (name, file) => readFileSync(installed(`${name}/${file}`), "utf8");

it("the page names the versions that are installed", () => {
  assert.equal(packages.length, 10);
  for (const { name, version } of packages) {
    assert.ok(JSON.parse(fileOf(name, "package.json")).version.startsWith(`${version}.`), name);
  }
});

it("the packages say of themselves what the page reports", () => {
  assert.match(fileOf("@tanstack/lit-query", "README.md"), /currently experimental/);
  assert.match(fileOf("@lit-labs/signals", "README.md"), /part of \[Lit Labs\].+breaking\W+changes/s);
  assert.match(fileOf("nanostores", "README.md"), /Vue\W+Svelte\W+Solid\W+Lit\W+Angular/);
});

const features = { "a Lit binding": /Controller|StoreSelector/, undo: /undo|history/i, persistence: /persist/i };
for (const [modules, expected] of [
  [["@reduxjs/toolkit", "@reduxjs/toolkit/query"], []],
  [["@tanstack/lit-store"], ["a Lit binding"]],
  [["zustand", "zustand/middleware"], ["persistence"]],
  [
    ["@xstate/store", "@xstate/store/undo", "@xstate/store/persist"],
    ["undo", "persistence"],
  ],
]) {
  it(`${modules[0]} exports ${expected.join(" and ") || "no Lit binding, undo or persistence"}`, async () => {
    const names = (await Promise.all(modules.map((name) => import(name)))).flatMap(Object.keys).join();
    assert.deepEqual(
      Object.keys(features).filter((feature) => features[feature].test(names)),
      expected,
    );
  });
}

it("Redux Toolkit writes to a draft, and takes two dispatches as two changes", () => {
  const { reducer, actions } = createSlice({
    name: "list",
    initialState: [],
    reducers: { add: (list, { payload }) => void list.push(payload) },
  });
  const store = configureStore({ reducer });
  const states = [];
  store.subscribe(() => states.push(store.getState()));
  store.dispatch((dispatch) => [dispatch(actions.add(1)), dispatch(actions.add(2))]);
  assert.deepEqual(states, [[1], [1, 2]]);
});

it("RTK Query caches a reply in the store", async () => {
  let requests = 0;
  const api = createApi({
    baseQuery: () => ({ data: ++requests }),
    endpoints: (build) => ({ tea: build.query({ query: () => "" }) }),
  });
  const store = configureStore({ reducer: { api: api.reducer }, middleware: (get) => get().concat(api.middleware) });
  await store.dispatch(api.endpoints.tea.initiate());
  await store.dispatch(api.endpoints.tea.initiate());
  assert.deepEqual([requests, api.endpoints.tea.select()(store.getState()).data], [1, 1]);
});

it("a nanostore works from its first listener until after its last", (t) => {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const [store, log] = [atom(0), []];
  onMount(store, () => log.push("start") && (() => log.push("stop")));
  assert.deepEqual(log, []);
  for (const off of [store.listen(() => {}), store.listen(() => {})]) off();
  t.mock.timers.tick(STORE_UNMOUNT_DELAY);
  assert.deepEqual(log, ["start", "stop"]);
});

it("a zustand store is a hook, whose async function holds up nothing, and which can be saved", () => {
  const saved = new Map();
  const storage = { getItem: () => null, setItem: (key, value) => saved.set(key, value) };
  const define = (set) => ({ count: 0, wait: () => new Promise(() => {}), add: () => set({ count: 1 }) });
  const useCounter = create(persist(define, { name: "counter", storage }));
  assert.equal(renderToString(createElement(() => useCounter(({ count }) => count))), "0");
  useCounter.getState().wait();
  useCounter.getState().add();
  assert.deepEqual([useCounter.getState().count, saved.get("counter").state.count], [1, 1]);
});

const counter = {
  context: { count: 0 },
  on: { add: ({ count }, { by }) => (by > 5 ? undefined : { count: count + by }) },
};

it("@xstate/store says whether an event is allowed, and validates it", () => {
  const schemas = { events: { add: z.object({ by: z.number() }) } };
  const store = xstate.createStore({ ...counter, schemas }).with(validateSchemas());
  assert.deepEqual([store.can.add({ by: 1 }), store.can.add({ by: 9 })], [true, false]);
  assert.throws(() => store.trigger.add({ by: "1" }), { name: "StoreValidationError" });
  assert.equal(store.getSnapshot().context.count, 0);
});

it("an undo is for one store in @xstate/store, and for several in Lumenflux", () => {
  const theirs = [counter, counter].map((config) => xstate.createStore(config).with(undoRedo()));
  for (const store of theirs) store.trigger.add({ by: 1 });
  theirs[0].trigger.undo();
  assert.equal(theirs.map((store) => store.getSnapshot().context.count).join(), "0,1");

  const [, registerStore] = createRegisterStore();
  const actions = {
    add() {
      this.nextState(1);
    },
  };
  const ours = [0, 0].map((first) => registerStore({ init: () => first, actions }));
  const read = () => ours.map((store) => store.getSnapshot()).join();
  const edits = createHistory(ours);
  ours[0].actions.add();
  assert.equal(read(), "1,1");
  edits.undo();
  assert.equal(read(), "0,0");
});
