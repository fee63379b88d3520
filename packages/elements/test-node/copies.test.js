// A page and a widget, each bundled with a copy of Lumenflux of its own: the current build, or a release.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, describe, test } from "node:test";
import { launchChromium } from "../../../tools/browsers.js";
import { root } from "../../../tools/paths.js";
import { extensionCases } from "./copies/extensions.js";
import { bundle, createFolder, fixture, openFolder } from "./setup.js";

const browser = await launchChromium();
after(() => browser.close());

const library = `
  export * from "lumenflux";
  export * from "lumenflux/effects";
  export * from "lumenflux/history";
  export * from "lumenflux/persist";
  export * from "lumenflux/vanilla";`;

/** Built from the source, so that the names inside its engine differ from those of the package. */
const fromSource = {
  alias: { lumenflux: `${root}/packages/core/src/index.ts` },
  mangleProps: /^(storesById|committed|previewed|listeners|firstTurn|engine)$/,
};
const subpaths = {
  name: "subpaths",
  setup({ onResolve }) {
    onResolve({ filter: /^lumenflux\// }, ({ path }) => ({ path: resolve(path) }));
    // The primitives must come from the same copy of the core as the rest.
    onResolve({ filter: /core\/dist\/primitives\// }, ({ path }) => ({
      path: path.replace(/.*core\/dist(.*)\.js$/, `${root}/packages/core/src$1.ts`),
    }));
  },
};
const resolve = (name) => new URL(import.meta.resolve(name)).pathname;

const codeOf = async (options) => (await bundle(library, { minify: true, ...options })).code;
const packaged = await codeOf();
const renamed = await codeOf({ ...fromSource, plugins: [subpaths] });
const released = await readFile(fixture("releases/release-2.min.js"), "utf8");

const pairings = {
  "a widget whose copy has the same names": { "page.js": packaged, "widget.js": packaged },
  "a widget whose copy has other internal names": { "page.js": packaged, "widget.js": renamed },
  "a widget of the second release, on a current page": { "page.js": packaged, "widget.js": released },
  "a current widget, on a page of the second release": { "page.js": released, "widget.js": packaged },
};

/** A copy from before the protocol neither announces itself to the others nor asks them. */
const tooOld = packaged.replace("lumenflux.copies", "lumenflux.unshared");

/** Runs in the browser: what each test starts from. */
async function prepare() {
  const [page, widget] = [await import("./page.js"), await import("./widget.js")];
  const main = document.querySelector("main");
  const { dispatcher } = new page.DispatcherProvider(main);
  const errors = [];
  dispatcher.onError(({ error }) => errors.push(error.message));

  const listOf = (id, fields) => ({
    id,
    localActions: true,
    init: () => [],
    ...fields,
    actions: {
      add(item) {
        if (item === "bad") throw new Error("Refused");
        this.nextState([...this.getState(), item]);
      },
      ...fields?.actions,
    },
  });
  const cart = widget.defineStore(listOf("cart"));

  /** A widget's element, which shows the source that `sourceOf` gives for it. */
  function show(sourceOf = (host) => widget.scoped(host, cart), options = {}) {
    class View extends widget.ControllerHost(HTMLElement) {
      list = new widget.StoreController(this, sourceOf(this), options);
      render() {
        this.textContent = this.list.value.join();
      }
    }
    customElements.define("widget-view", View);
    return main.appendChild(new View());
  }
  const textOf = (view) => view.updateComplete.then(() => view.textContent);
  return { page, widget, dispatcher, errors, listOf, cart, show, textOf };
}

/** Runs in the browser: adds what the cases of the extensions need to what `prepare` gives. */
function prepareExtensions(prepared) {
  const { page, dispatcher } = prepared;
  const [, registerStore] = page.createRegisterStore(dispatcher);
  function set(fields) {
    this.nextState({ ...this.getState(), ...fields });
  }
  const note = registerStore({ id: "note", init: () => ({ a: 0, b: 0, c: 0 }), actions: { set, receive: set } });
  const blocker = registerStore({ id: "blocker", init: () => 0, actions: { wait: (promise) => promise } });

  /** Holds up the page's queue until the function that it returns is called. */
  function occupy() {
    const { promise, resolve } = Promise.withResolvers();
    blocker.actions.wait(promise);
    return () => resolve();
  }

  /** Sets fields of the note through an optimistic effect of this copy. `started` gives the context of its request. */
  function startSave(copy, fields) {
    const [start, reply] = [Promise.withResolvers(), Promise.withResolvers()];
    function request(_, context) {
      start.resolve(context);
      return reply.promise;
    }
    const save = copy.effect(request, { dispatcher, optimistic: note.actions.set });
    const ended = save(fields).catch(() => {});
    async function answer(settle) {
      settle();
      await ended;
      await dispatcher.settled();
    }
    const [confirm, reject] = [reply.resolve, reply.reject].map((settle) => () => answer(settle));
    return { started: start.promise, abort: save.abort, confirm, reject };
  }
  return { ...prepared, note, occupy, startSave };
}

/** Each runs in the browser, and comes with what it has to return. */
const cases = {
  "shows and changes a scoped store on the page's dispatcher": [
    async ({ dispatcher, widget, show, textOf }) => {
      const view = show();
      view.list.actions.add("tea");
      return [await textOf(view), dispatcher.snapshot(), widget.dispatcher.snapshot()];
    },
    ["tea", { cart: ["tea"] }, {}],
  ],
  "reaches siblings of either copy with in(this)": [
    async ({ page, widget, dispatcher, listOf, cart }) => {
      const stock = page.defineStore(listOf("stock", { init: () => ["jam"] }));
      function gather() {
        this.nextState([...cart.in(this).getState(), ...stock.in(this).getState()]);
      }
      cart.in(dispatcher).actions.add("tea");
      for (const [id, copy] of Object.entries({ page, widget })) {
        await copy
          .defineStore(listOf(id, { actions: { gather } }))
          .in(dispatcher)
          .dispatch("gather");
      }
      return dispatcher.snapshot();
    },
    { cart: ["tea"], stock: ["jam"], page: ["tea", "jam"], widget: ["tea", "jam"] },
  ],
  "follows the page's defined actions, and is followed": [
    ({ page, widget, dispatcher, listOf }) => {
      const [fromPage, fromWidget] = [page.defineAction("fromPage"), widget.defineAction("fromWidget")];
      function relay(item) {
        this.sendAction(fromWidget, item);
      }
      page.defineStore(listOf("page", { follows: { add: fromWidget } })).in(dispatcher);
      const own = widget
        .defineStore(listOf("widget", { follows: { add: fromPage }, actions: { relay } }))
        .in(dispatcher);
      fromPage.in(dispatcher)("tea");
      fromWidget.in(dispatcher)("jam");
      fromWidget.in(own)("rye");
      own.actions.relay("oat");
      return dispatcher.snapshot();
    },
    { page: ["jam", "rye", "oat"], widget: ["tea"] },
  ],
  "commits or rolls back a transaction of either copy as one": [
    async ({ page, widget, dispatcher, errors, listOf, cart }) => {
      const stores = [cart.in(dispatcher), page.defineStore(listOf("log")).in(dispatcher)];
      const send = (...items) => items.forEach((item, index) => stores[index].actions.add(item));
      for (const copy of [page, widget]) {
        await copy.transaction(() => send("tea", "ok"));
        await copy.transaction(() => send("jam", "bad")).catch(() => {});
      }
      return [dispatcher.snapshot(), errors];
    },
    [{ cart: ["tea", "tea"], log: ["ok", "ok"] }, ["Refused", "Refused"]],
  ],
  "makes one cycle of a transaction inside one of the other copy's": [
    async ({ page, widget, dispatcher, listOf }) => {
      const stores = Object.entries({ page, widget }).map(([id, copy]) =>
        copy.createRegisterStore(dispatcher)[1](listOf(id)),
      );
      const cycles = [];
      dispatcher.observe(({ steps, failed }) => cycles.push(`${steps.length} ${failed ? "failed" : "committed"}`));
      for (const [outer, inner] of [
        [page, widget],
        [widget, page],
      ]) {
        for (const item of ["tea", "bad"]) {
          const outcome = outer.transaction(() => {
            stores[0].actions.add("jam");
            inner.transaction(() => stores[1].actions.add(item));
          });
          await outcome.catch(() => {});
        }
      }
      return [cycles, dispatcher.snapshot()];
    },
    [["2 committed", "2 failed", "2 committed", "2 failed"], { page: ["jam", "jam"], widget: ["tea", "tea"] }],
  ],
  "runs an effect that reports to the page": [
    async ({ widget, dispatcher, errors, cart, show, textOf }) => {
      const view = show();
      const options = { dispatcher, onSuccess: cart.in(dispatcher).actions.add };
      await widget.effect(async (item) => item, options)("tea");
      widget.effect(() => Promise.reject(new Error("Offline")), options)();
      await new Promise((resolve) => dispatcher.onError(resolve));
      return [await textOf(view), errors];
    },
    ["tea", ["Offline"]],
  ],
  "persists a store on the page's dispatcher": [
    async ({ page, widget, dispatcher, cart }) => {
      const saving = widget.persist(cart.in(dispatcher), { key: "cart" });
      cart.in(dispatcher).actions.add("tea");
      await saving.flush();
      saving.off();
      const next = cart.in(new page.Dispatcher());
      await widget.persist(next, { key: "cart" }).ready;
      return next.getSnapshot();
    },
    ["tea"],
  ],
  "undoes a change on the page's dispatcher": [
    async ({ widget, dispatcher, cart, show, textOf }) => {
      const view = show();
      const history = widget.createHistory([cart.in(dispatcher)]);
      for (const item of ["tea", "jam"]) view.list.actions.add(item);
      await history.undo();
      return textOf(view);
    },
    "tea",
  ],
  "takes back the optimistic changes of both copies on one path, in any order": [
    async ({ page, widget, dispatcher, listOf }) => {
      function rename(title) {
        this.nextState({ title });
      }
      const definition = listOf("note", { init: () => ({ title: "first" }), actions: { rename } });
      const note = page.defineStore(definition).in(dispatcher);
      const titles = [];
      for (const copies of [
        [page, widget],
        [widget, page],
      ]) {
        for (const order of ["01", "10"]) {
          const history = page.createHistory([note]);
          const options = { dispatcher, optimistic: note.actions.rename };
          const saves = copies.map((copy) => copy.effect(() => new Promise(() => {}), options));
          saves.forEach((save, index) => save(String(index)));
          for (const index of order) {
            saves[index].abort();
            await dispatcher.settled();
            titles.push(note.getState().title);
          }
          titles.push(history.getSnapshot().canUndo);
        }
      }
      return titles.join(" ");
    },
    "1 first false 0 first false 1 first false 0 first false",
  ],
  "starts from what the page has hydrated, and still knows it later": [
    async ({ page, widget, dispatcher, cart, show, textOf }) => {
      await dispatcher.hydrate({ cart: ["tea"] });
      const view = show();
      const first = [await textOf(view), widget.originOf(cart.in(dispatcher))];
      view.list.actions.add("jam");
      const counts = [page, widget].map((copy) => copy.derive([cart.in(dispatcher)], (items) => items.length));
      return [...first, ...[cart.in(dispatcher), ...counts].map((source) => widget.serverStateOf(source).state)];
    },
    ["tea", "server", ["tea"], 1, 1],
  ],
  "uses the page's provider on its own host": [
    async ({ page, show }) => {
      const view = show();
      const { dispatcher } = new page.DispatcherProvider(view);
      view.list.actions.add("tea");
      return dispatcher.snapshot();
    },
    { cart: ["tea"] },
  ],
  "takes a store of the page's, and tells its actions from other changes": [
    async ({ page, widget, listOf, show, textOf }) => {
      const store = page.registerStore(listOf("list", { events: page.withEvents({ Done: "" }) }));
      const view = show(() => store, { events: ["Done"] });
      await textOf(view);
      await page.dispatcher.restore({ list: ["tea"] });
      await textOf(view);
      store.actions.add("jam");
      return [await textOf(view), widget.dispatcherOf(store) === page.dispatcher, widget.initialStateOf(store)];
    },
    ["tea", true, []],
  ],
};

async function run(t, files, body, start = prepare) {
  const folder = await createFolder(t, { "index.html": "<!doctype html><main></main>", ...files });
  const { page, problems } = await openFolder(t, browser, folder);
  const result = await page.evaluate(`(${start})().then(${body})`);
  assert.deepEqual(problems, []);
  return result;
}

const suites = [
  [cases, prepare],
  [extensionCases, `() => (${prepare})().then(${prepareExtensions})`],
];

for (const [pairing, files] of Object.entries(pairings)) {
  describe(pairing, () => {
    for (const [suite, start] of suites) {
      for (const [name, [body, expected]] of Object.entries(suite)) {
        test(name, async (t) => assert.deepEqual(await run(t, files, body, start), expected));
      }
    }
  });
}

const loadBoth = () => Promise.all([import("./page.js"), import("./widget.js")]);

test("a page whose copy is too old is named as the cause", async (t) => {
  const codes = await run(t, { "page.js": tooOld, "widget.js": packaged }, ({ page, widget, dispatcher, ...rest }) => {
    const store = page.registerStore(rest.listOf("list"));
    const attempts = [
      () => rest.cart.in(dispatcher),
      () => widget.defineAction("go").in(dispatcher),
      () => widget.createRegisterStore(dispatcher)[1](rest.listOf("other")),
      () => widget.persist(store, { key: "list" }),
      () => widget.createHistory([store]),
      () => widget.dispatcherOf({ id: "list" }),
    ];
    return Promise.all(attempts.map(async (attempt) => attempt()).map((result) => result.catch(({ code }) => code)));
  });
  assert.deepEqual(codes, [...Array(5).fill("other-copy"), "not-a-store"]);
});

test("a widget's transaction refuses the actions of a page that bundles no dispatcher, and sends none", async (t) => {
  const { code } = await bundle('export { registerStore } from "lumenflux";', { minify: true });
  const outcome = await run(t, { "page.js": code, "widget.js": packaged }, send, loadBoth);
  assert.deepEqual(outcome, ["other-copy", 0, 1]);

  async function send([page, widget]) {
    let runs = 0;
    const { actions } = page.registerStore({ init: () => 0, actions: { go: () => void runs++ } });
    widget.dispatcher.onError(() => {});
    const error = await widget.transaction(actions.go).catch((error) => error);
    const inside = runs;
    actions.go();
    return [error?.code, inside, runs];
  }
});

/** What a page does with its store `list`, by the one extension that it imports. */
const smallPages = {
  persist: 'import { persist } from "lumenflux/persist"; persist(list, { key: "list" });',
  effects: 'import { effect } from "lumenflux/effects"; effect(async () => {})();',
  history: 'import { createHistory } from "lumenflux/history"; createHistory([list]);',
};

/** Runs in the browser: the widget finds the dispatcher of the page's store, and uses all of it. */
async function useWholeDispatcher([{ list }, widget]) {
  const dispatcher = widget.dispatcherOf(list);
  const seen = { errors: [], origins: [], wasReset: false };
  dispatcher.timeout = 60_000;
  dispatcher.onError(({ owner }) => seen.errors.push(owner));
  dispatcher.onReset(() => (seen.wasReset = true));
  dispatcher.observe(({ origin }) => seen.origins.push(origin));
  dispatcher.report("widget", new Error("Offline"));

  try {
    dispatcher.registerStore({});
  } catch ({ code }) {
    seen.classStore = code;
  }
  const own = widget.createRegisterStore(dispatcher)[1]({
    id: "own",
    init: () => 0,
    actions: {
      count() {
        this.nextState(this.getState() + 1);
      },
    },
  });
  const shown = [];
  dispatcher.subscribe("list", (items) => shown.push(items.join()));
  await dispatcher.hydrate({ list: ["hydrated"] });
  await dispatcher.reset();
  await dispatcher.restore({ list: ["restored"] });
  await dispatcher.load(list, () => ["loaded"]);
  const edits = widget.createHistory([list, own]);
  await widget.transaction(() => [list.actions.add("tea"), own.actions.count()]);
  edits.undo();
  const save = widget.effect(() => Promise.reject(new Error("Offline")), { dispatcher, optimistic: list.actions.add });
  await save("jam").catch(() => {});
  dispatcher.dispatch({ type: "count" });
  await dispatcher.settled();
  dispatcher.preview({ list: ["previewed"] });
  const { timeout } = dispatcher;
  return { ...seen, timeout, shown, states: dispatcher.snapshot(), own: dispatcher.getStoreStateByToken("own") };
}

for (const [extension, use] of Object.entries(smallPages)) {
  for (const [kind, widget] of Object.entries({ "the current build": packaged, "the second release": released })) {
    test(`a page with only registerStore and ${extension} hands its whole dispatcher to ${kind}`, async (t) => {
      const source = `
        import { registerStore } from "lumenflux";
        function add(item) {
          this.nextState([...this.getState(), item]);
        }
        export const list = registerStore({ id: "list", init: () => [], actions: { add } });
        ${use}`;
      const { code } = await bundle(source, { minify: true });
      assert.deepEqual(await run(t, { "page.js": code, "widget.js": widget }, useWholeDispatcher, loadBoth), {
        errors: ["widget"],
        origins: ["server", "reset", "restore", "load", "action", "undo", "action", "taken-back", "action"],
        wasReset: true,
        timeout: 60_000,
        shown: ["hydrated", "", "restored", "loaded", "loaded,tea", "loaded", "loaded,jam", "loaded", "previewed"],
        states: { list: ["loaded"], own: 1 },
        own: 1,
        classStore: "not-a-class-store",
      });
    });
  }
}
