import { expect } from "chai";
import { originOf } from "lumenflux";
import { createHistory } from "lumenflux/history";
import { persist } from "lumenflux/persist";
import * as v from "valibot";
import { app, collect, memoryStorage, reloaded, savedApp, setup, slow, stopSaving, textOf } from "./setup.js";

const first = { items: [], theme: "light", user: null };
const server = { items: ["offer"], theme: "dark", user: "Ada" };

describe("persist and hydrate", () => {
  afterEach(stopSaving);

  const orders = {
    "persist first": (options) => {
      const tools = savedApp(first, options);
      return { ...tools, hydrated: tools.dispatcher.hydrate({ store: server }) };
    },
    "hydrate first": (options) => {
      const tools = app(first);
      const hydrated = tools.dispatcher.hydrate({ store: server });
      return { ...tools, hydrated, saving: persist(tools.store, { key: "k", ...options }) };
    },
    "hydrate before the store": (options) => {
      const { dispatcher, counter, errors } = setup();
      const hydrated = dispatcher.hydrate({ store: server });
      const store = counter("store");
      return { dispatcher, store, errors, hydrated, saving: persist(store, { key: "k", ...options }) };
    },
  };

  for (const [order, start] of Object.entries(orders)) {
    for (const kind of ["sync", "async"]) {
      async function visit(memory, options) {
        const { store, saving, hydrated, errors } = start({
          storage: kind === "sync" ? memory : slow(memory),
          ...options,
        });
        await Promise.all([hydrated, saving.ready]);
        const state = store.getSnapshot();
        expect(await saving.flush()).to.equal(true);
        saving.off();
        expect([memory.writes, errors]).to.eql([[], []]);
        return state;
      }

      it(`puts the saved fields on top, and writes nothing: ${order}, ${kind} storage`, async () => {
        const memory = memoryStorage({ k: await textOf({ items: ["tea"] }) });
        const schema = v.object({ items: v.array(v.string()), theme: v.string() });
        for (const options of [{}, { pick: ["items", "theme"] }, { pick: ["items", "theme"], schema }]) {
          expect(await visit(memory, options)).to.eql({ ...server, items: ["tea"] });
        }
      });

      it(`does not save the server's state, even at a flush: ${order}, ${kind} storage`, async () => {
        expect(await visit(memoryStorage())).to.eql(server);
      });
    }
  }

  it("never shows subscribers the server's value of a saved field", async () => {
    const storage = memoryStorage({ k: await textOf({ items: ["tea"] }) });
    const { dispatcher, store } = savedApp(first, { storage, pick: ["items"] });
    const seen = collect((callback) => store.subscribeTo.All(({ items }) => callback(String(items))));
    dispatcher.hydrate({ store: server });
    expect([new Set(seen), originOf(store)]).to.eql([new Set(["tea"]), "saved"]);
  });

  it("keeps a change that has not been written yet, and writes it", async () => {
    const storage = memoryStorage();
    const { dispatcher, store, saving } = savedApp(first, { storage, pick: ["items"] });
    store.actions.merge({ items: ["tea"] });
    dispatcher.hydrate({ store: server });
    await saving.flush();
    expect([store.getState(), reloaded(storage)]).to.eql([{ ...server, items: ["tea"] }, { items: ["tea"] }]);
  });

  it("takes each later server state where the user has no data", () => {
    const { dispatcher, store } = savedApp(first, { storage: memoryStorage() });
    dispatcher.hydrate({ store: server });
    dispatcher.hydrate({ store: { ...server, user: "Bo" } });
    expect(store.getState().user).to.equal("Bo");
  });

  it("remembers a deletion across a page whose server does not send that entry", async () => {
    const defaults = { notes: { welcome: "Hi" } };
    const storage = memoryStorage({ k: await textOf({ notes: {} }, { defaults }) });
    const { dispatcher, store, saving } = savedApp(defaults, { storage });
    dispatcher.hydrate({ store: { notes: {} } });
    store.actions.set({ notes: { mine: "a" } });
    await saving.flush();
    expect(reloaded(storage, defaults)).to.eql({ notes: { mine: "a" } });
  });

  it("is no undo step, while a restore is still saved", async () => {
    const storage = memoryStorage();
    const { dispatcher, store, saving } = savedApp(0, { storage });
    const edits = createHistory([store]);
    dispatcher.hydrate({ store: 1 });
    expect(edits.getSnapshot().canUndo).to.equal(false);
    dispatcher.restore({ store: 2 });
    await saving.flush();
    expect(reloaded(storage)).to.equal(2);
  });
});
