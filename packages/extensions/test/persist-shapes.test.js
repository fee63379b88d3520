// Defaults, deletions, pick, migrate and schema, where they meet.
import { expect } from "chai";
import * as v from "valibot";
import { captureWarnings, memoryStorage, reloaded, savedApp, stopSaving, textOf } from "./setup.js";

const roundTrip = async (defaults, state, options) =>
  reloaded(memoryStorage({ k: await textOf(state, { defaults, ...options }) }), defaults, options);

describe("persist, with a pick function", () => {
  afterEach(stopSaving);
  const [forgetful, mindful] = [false, true].map((remember) => ({ remember, email: "" }));
  const typed = { remember: true, email: "a@b.c" };

  it("loads a value that depended on a field that is not saved", async () => {
    const pick = (state) => ({ email: state.remember ? state.email : "" });
    expect(await roundTrip(forgetful, typed, { pick })).to.eql({ ...typed, remember: false });
  });

  it("loads a field that was picked on a condition, also from a text that does not name the function", async () => {
    const pick = (state) => (state.remember ? { email: state.email } : {});
    const storage = memoryStorage({ k: await textOf({ email: "a@b.c" }) });
    for (const loaded of [await roundTrip(forgetful, typed, { pick }), reloaded(storage, forgetful, { pick })]) {
      expect(loaded).to.eql({ ...typed, remember: false });
    }
  });

  it("loads a field whose condition lies outside the state", async () => {
    let consent = true;
    const pick = ({ email }) => (consent ? { email } : {});
    const storage = memoryStorage({ k: await textOf(typed, { defaults: forgetful, pick }) });
    consent = false;
    expect(reloaded(storage, forgetful, { pick }).email).to.equal("a@b.c");
  });

  it("does not take a field that was left out for one that was deleted, at a load or from another tab", async () => {
    const pick = (state) => (state.remember ? { email: state.email } : {});
    const k = await textOf({ ...typed, remember: false }, { defaults: mindful, pick });
    expect(reloaded(memoryStorage({ k }), mindful, { pick })).to.eql(mindful);
    const storage = memoryStorage();
    const { store, saving } = savedApp(forgetful, { storage, pick, sync: true });
    store.actions.set(typed);
    await saving.flush();
    storage.texts.set("k", k);
    await saving.flush();
    expect(store.getState()).to.eql(mindful);
  });

  it("does not apply a change of value twice", async () => {
    const pick = ({ log }) => ({ log: [...log, "saved"] });
    expect(await roundTrip({ log: [] }, { log: ["a"] }, { pick })).to.eql({ log: ["a", "saved"] });
  });

  it("no longer loads a field that a newer function leaves out", async () => {
    const k = await textOf({ theme: "dark", busy: true }, { defaults: {}, pick: (state) => state });
    const pick = ({ theme }) => ({ theme });
    expect(reloaded(memoryStorage({ k }), { theme: "", busy: false }, { pick })).to.eql({ theme: "dark", busy: false });
  });

  it("keeps a deletion inside a field that is picked on a condition, and none in a field that is not picked", async () => {
    const defaults = { on: false, notes: { welcome: 1 }, view: { zoom: 1, hint: 1 } };
    const pick = ({ on, notes, view }) => ({ ...(on && { notes }), view: { zoom: view.zoom } });
    const loaded = await roundTrip(defaults, { on: true, notes: { mine: 2 }, view: { zoom: 2 } }, { pick });
    expect(loaded).to.eql({ on: false, notes: { mine: 2 }, view: { zoom: 2, hint: 1 } });
  });
});

describe("persist, with a migration", () => {
  afterEach(stopSaving);

  it("keeps a default entry deleted when its collection is renamed", async () => {
    const k = await textOf({ notes: { mine: "b" } }, { defaults: { notes: { welcome: "a" } } });
    const options = { version: 1, migrate: ({ notes }) => ({ pages: { all: { ...notes } } }) };
    const loaded = reloaded(memoryStorage({ k }), { pages: { all: { welcome: "a", tips: "c" } } }, options);
    expect(loaded).to.eql({ pages: { all: { mine: "b", tips: "c" } } });
  });

  it("gives a new field its default although an entry of that name was deleted elsewhere", async () => {
    const k = await textOf({ notes: {}, view: {} }, { defaults: { notes: { tips: 1 }, view: {} } });
    const options = { version: 1, migrate: (saved) => saved };
    expect(reloaded(memoryStorage({ k }), { notes: {}, view: { tips: true } }, options).view).to.eql({ tips: true });
  });

  it("picks what the migration gives, and shows the schema only that and its defaults", async () => {
    const k = await textOf({ dark: true, busy: true });
    const options = {
      version: 1,
      migrate: ({ dark, busy }) => ({ theme: dark ? "dark" : "light", busy }),
      schema: v.strictObject({ theme: v.string(), size: v.number() }),
    };
    for (const pick of [["theme", "size"], ({ theme, size }) => ({ theme, size })]) {
      const loaded = reloaded(memoryStorage({ k }), { theme: "", size: 1, busy: false }, { ...options, pick });
      expect(loaded).to.eql({ theme: "dark", size: 1, busy: false });
    }
  });
});

describe("persist, with keys that init makes up", () => {
  const warnings = captureWarnings();
  afterEach(stopSaving);

  async function visits(init, options, change = (state) => ({ ...state, visits: state.visits + 1 })) {
    const storage = memoryStorage();
    const counts = [];
    for (let visit = 0; visit < 4; visit++) {
      const { store, saving } = savedApp(null, { storage, ...options }, { init });
      counts.push(Object.keys(store.getState().docs).length);
      store.actions.update(change);
      await saving.flush();
      saving.off();
    }
    return counts;
  }
  const withKey = (makeKey) => () => ({ docs: { [makeKey()]: { title: "" } }, visits: 0 });
  const init = withKey(() => crypto.randomUUID());
  const collections = ({ docs }) => [docs];

  const doc = v.object({ title: v.string() });
  for (const [name, options] of Object.entries({
    "no pick": {},
    "a list": { pick: ["docs", "visits"] },
    "a function": { pick: ({ docs, visits }) => (visits ? { docs } : {}) },
    "a schema": { schema: v.object({ docs: v.record(v.string(), doc), visits: v.number() }) },
  })) {
    it(`has one document at each visit with collections, and ${name}`, async () => {
      expect([await visits(init, { collections, ...options }), warnings]).to.eql([[1, 1, 1, 1], []]);
    });
  }

  it("leaves an emptied collection empty, and fills one that was never saved", async () => {
    expect(await visits(init, { collections }, () => ({ docs: {}, visits: 1 }))).to.eql([1, 0, 0, 0]);
    const storage = memoryStorage({ k: await textOf({ visits: 1 }) });
    expect(Object.keys(reloaded(storage, init(), { collections }).docs)).to.have.length(1);
  });

  it("takes the state itself as a collection", async () => {
    const storage = memoryStorage({ k: await textOf({ mine: 1 }) });
    expect(reloaded(storage, { made: 2 }, { collections: (state) => [state] })).to.eql({ mine: 1 });
  });

  for (const [name, keys] of Object.entries({
    UUIDs: ["0b9e6f1c-52d7-4c0e-9a3b-7f1d2e8c4a60", "d41f7a92-0c3e-4b58-8e16-a9c5b0f3e7d2"],
    times: ["1767254400000", "1767254461234"],
    "nanoids with no digit": ["VbStGXR_ZjdHiB-myTqkx", "UakgbkJmgJqaEYVDxpOfz"],
    "base 36": ["kq3vz8xwmpa", "m0dhy7ubrt"],
  })) {
    it(`points to the option in development, for ${name}`, async () => {
      const storage = memoryStorage({ k: await textOf(withKey(() => keys[0])()) });
      reloaded(storage, withKey(() => keys[1])());
      expect(warnings.join()).to.match(/^Lumenflux \(generated-key\): Store "store".*\(state\) => \[state\.docs\]/);
    });
  }

  it("says nothing of fields that a newer init has added or renamed", async () => {
    const saved = { notes: { [crypto.randomUUID()]: 1 }, showLineNumbers: true, addressLine1: "", enableHTTPS: 1 };
    const defaults = { notes: { welcome: 1 }, showWhitespace: true, addressLine2: "", enableHTTP2: 1 };
    reloaded(memoryStorage({ k: await textOf(saved) }), defaults);
    expect(warnings).to.eql([]);
  });
});
