import assert from "node:assert/strict";
import { test } from "node:test";
import { adding, withReplay } from "./replay-setup.js";
import { linkTo, sees, useSite } from "./setup.js";

const open = useSite();

/** Opens a project whose first file is `store`, and whose element has a button for each of `buttons`. */
async function start(store, buttons, { members = "", end = "" } = {}) {
  const element = `import { LitElement, html } from "lit";
    import { dispatcher, transaction } from "lumenflux";
    import { StoreController } from "lumenflux/lit";
    import * as all from "./store.js";
    const { store } = all;
    const pause = (ms: number) => new Promise((done) => setTimeout(done, ms));
    customElements.define("the-view", class extends LitElement {
      state = new StoreController(this, store);
      ${members}
      render() {
        return html\`<output>\${String(all.show())}</output>
          ${Object.entries(buttons)
            .map(([name, code]) => `<button @click=\${${code}}>${name}</button>`)
            .join("")}\`;
      }
    });
    ${end}`;
  return withReplay(await open(linkTo({ "store.ts": store, "view.ts": element })));
}

const counter = (actions) => `import { registerStore } from "lumenflux";
  export const store = registerStore({ id: "counter", init: () => 0, actions: { ${actions} } });
  export const show = () => store.getState();`;

test("an edit keeps the state, a changed handler changes it, a misfit is marked, and Run starts afresh", async () => {
  const source = (amount, rest = adding("add", "by: number", "by")) => counter(adding("one", "", amount) + rest);
  const { press, edit, shows, controls, log, button, warning } = await start(source(1), {
    one: "store.actions.one",
    add: "() => store.actions.add(5)",
  });
  await press("one", "1");
  await press("add", "6");
  await controls.getByRole("button", { name: "one" }).click();
  await shows("7");

  await edit(source(1), "Replayed 3 actions");
  await shows("7");
  await edit(source(100), "Replayed 3 actions");
  await shows("205");

  await edit(source(1, adding("add", "by: string", "by.length")), "Replayed 2 of 3 actions");
  await shows("2");
  await sees(log.getByRole("option"), /add.*not run: No longer fits: The payload should be of type string/s);
  await edit(source(1, ""), "Replayed 2 of 3 actions");
  await sees(log.getByRole("option"), /add.*not run: No longer fits: No store has this action/s);
  assert.equal(await log.getByRole("option").count(), 3);
  assert.equal((await warning.textContent()).trim(), "");

  await press("one", "3");
  await edit(source(1), "Replayed 4 actions");
  await shows("8");
  await button("Run").click();
  await shows("0");
});

const list = (more = "") => `import { registerStore } from "lumenflux";
  export const store = registerStore({ id: "list", init: (): string[] => [], actions: {
    note(text: string) { this.nextState([...this.getState(), text]); },
    relay() { this.sendAction("note", "relayed"); setTimeout(() => store.actions.note("timer"), 40); },
    async slow() { await new Promise((done) => setTimeout(done, 300)); store.actions.note("after slow"); },
  } });
  export const show = () => store.getState().join();
  ${more}`;

test("what the code sends by itself is not doubled, and what the visitor set going is not lost", async () => {
  const source = list(`store.actions.note("load");
    setTimeout(() => store.actions.note("fetched"), 300);
    store.subscribeTo.All((notes) => { if (notes.at(-1) === "click") store.actions.note("subscriber"); });`);
  const { press, edit, shows, frame } = await start(
    source,
    {
      click: '() => store.actions.note("click")',
      relay: "() => store.actions.relay()",
      later: 'async () => { await pause(20); await store.dispatch("slow"); store.actions.note("awaited"); }',
      queued: '() => { store.actions.slow(); store.actions.note("queued"); }',
      both: '() => transaction(() => { store.actions.note("a"); store.actions.note("b"); })',
    },
    { members: 'updated() { if (store.getState().at(-1) === "subscriber") store.actions.note("rendered"); }' },
  );
  let expected = "load,fetched";
  await shows(expected);
  await press("click", (expected += ",click,subscriber,rendered"));
  await press("relay", (expected += ",relayed,timer"));
  await press("later", (expected += ",after slow,awaited"));
  await press("queued", (expected += ",queued,after slow"));
  await press("both", (expected += ",a,b"));
  for (let round = 0; round < 2; round++) {
    await edit(source, "Replayed 7 actions");
    assert.equal(await frame.locator("output").textContent(), expected);
  }
});

test("saved data, undo, redo, a refusal, a reset and a restore each count once", async () => {
  const source = list(`import { effect } from "lumenflux/effects";
    import { createHistory } from "lumenflux/history";
    import { persist } from "lumenflux/persist";
    export const saving = persist(store, { key: "list" });
    export const edits = createHistory([store]);
    export const save = effect(
      (text: string) => new Promise((accept, refuse) => setTimeout(text === "bad" ? refuse : accept, 200)),
      { optimistic: store.actions.note, onError() {}, onSuccess: () => store.actions.note("saved") },
    );`);
  const { press, edit, shows, button } = await start(source, {
    note: '() => store.actions.note("x")',
    undo: "all.edits.undo",
    redo: "all.edits.redo",
    bad: '() => { store.actions.note("y"); all.save("bad"); }',
    good: '() => all.save("good")',
    reset: "() => dispatcher.reset()",
    restore: '() => dispatcher.restore({ list: ["r"] })',
  });
  await press("note", "x");
  await button("Run").click();
  await edit(source, "");
  await shows("x");
  await press("note", "x,x");
  await press("bad", "x,x,y");
  await press("good", "x,x,y,good,saved");
  await press("undo");
  await press("undo");
  await press("redo", "x,x,y,good");
  await edit(source, "Replayed 7 actions");
  await shows("x,x,y,good");
  await press("redo", "x,x,y,good,saved");
  await press("restore", "r");
  await edit(source, "Replayed 9 actions");
  await shows("r");
  await press("reset", "");
  await press("note", "x");
  await edit(source, "Replayed 11 actions");
  await shows("x");
});

test("a pause that ended a group of undo steps ends it in a replay too", async () => {
  const source = list(`import { createHistory } from "lumenflux/history";
    export const edits = createHistory([store], { group: () => "typing", groupTimeout: 500 });`);
  const type = 'store.actions.note("a"); await pause(600); store.actions.note("b"); store.actions.note("c");';
  const { press, edit, shows } = await start(source, { type: `async () => { ${type} }`, undo: "all.edits.undo" });
  await press("type", "a,b,c");
  await press("undo", "a");
  await edit(source, "Replayed 4 actions");
  await shows("a");
});

test("made-up ids and references into the state still find their items", async () => {
  const source = `import { registerStore } from "lumenflux";
    interface Item { id: string; at?: Date }
    const item = (): Item => ({ id: [crypto.randomUUID(), Math.random()].join() });
    export const store = registerStore({ init: () => [item()], actions: {
      add() { this.nextState([...this.getState(), { id: item().id + Date.now() }]); },
      stamp({ id, at }: Item) { this.nextState(this.getState().map((one) => (one.id === id ? { id, at } : one))); },
      remove({ gone }: { gone: Item }) { this.nextState(this.getState().filter((one) => one !== gone)); },
      call(_: () => void) {},
    } });
    export const show = () => store.getState().map(({ at }) => at?.getUTCFullYear() ?? "-").join(" ");`;
  const { press, edit, shows, log } = await start(source, {
    add: "() => store.actions.add()",
    stamp: "() => store.getState().forEach(({ id }) => store.actions.stamp({ id, at: new Date(0) }))",
    remove: "() => store.actions.remove({ gone: store.getState().at(-2)! })",
    call: "() => store.actions.call(() => {})",
  });
  await press("add", "- -");
  await press("stamp", "1970 1970");
  await press("add");
  await press("add");
  await press("remove", "1970 1970 -");
  await press("call");
  await edit(source, "Replayed 6 of 7 actions");
  await shows("1970 1970 -");
  await sees(log.getByRole("option"), "It held a function");
});

test("the examples keep a search's answer and each scope's votes", async () => {
  const { page, frame, choose, preview, running } = await open();
  async function comment() {
    await page.locator(".view-lines").click();
    await page.keyboard.press("ControlOrMeta+End");
    await page.keyboard.insertText("// A comment");
    await sees(preview, "Replayed");
    await running();
  }
  await choose("Examples", /^Search/);
  await frame.getByRole("listitem").nth(3).waitFor();
  await frame.getByLabel("Find a tea").pressSequentially("sen");
  await sees(frame.getByRole("status"), /^1 found/);
  await comment();
  assert.equal(await frame.getByRole("status").textContent(), "1 found");

  await choose("Examples", /^Scop/);
  const up = frame.getByRole("button", { name: "Up" });
  for (const button of [up.first(), up.last(), up.last()]) await button.click();
  await comment();
  assert.deepEqual(await frame.locator("output").allTextContents(), ["1", "0", "2"]);
});

test("a payload's collections come back, and so do the state's records in them", async () => {
  const source = `import { Collection, registerStore } from "lumenflux";
    type Tea = { name: string };
    export const teas = (...names: string[]) => Collection.from(names.map((name) => ({ name })), ({ name }) => name);
    export const store = registerStore({ init: () => teas(), actions: {
      put({ all }: { all: Collection<string, Tea> }) { this.nextState(all); },
      drop(gone: Collection<string, Tea>) {
        const kept = this.getState().values().filter((tea) => !gone.values().includes(tea));
        this.nextState(Collection.from(kept, ({ name }) => name));
      },
      same(other: Collection<string, Tea>) { if (other === this.getState()) this.nextState(other.without("c")); },
    } });
    export const show = () => store.getState().ids.join();`;
  const { press, edit, shows } = await start(source, {
    put: '() => store.actions.put({ all: all.teas("a", "b", "c") })',
    drop: '() => store.actions.drop(store.getState().without("b").without("c"))',
    same: "() => store.actions.same(store.getState())",
  });
  await press("put", "a,b,c");
  await press("drop", "b,c");
  await press("same", "b");
  await edit(source, "Replayed 3 actions");
  await shows("b");
});

test("a revert, and an update from a timer, each count once", async () => {
  const source = `import { registerStore } from "lumenflux";
    import { createHistory } from "lumenflux/history";
    export const store = registerStore({ init: () => ({ a: 0, b: 0 }), actions: {
      a() { this.update((state) => ({ ...state, a: state.a + 1 })); },
      b() { setTimeout(() => this.update((state) => ({ ...state, b: state.b + 1 })), 50); },
    } });
    export const edits = createHistory([store]);
    export const show = () => Object.values(store.getState()).join();`;
  const { press, edit, shows } = await start(source, {
    a: "store.actions.a",
    b: "store.actions.b",
    revert: "() => all.edits.revert(all.edits.steps.getSnapshot().past[0]!)",
  });
  await press("a", "1,0");
  await press("b", "1,1");
  await press("revert", "0,1");
  await edit(source, "Replayed 3 actions");
  await shows("0,1");
});

test("an outbox's mutations come back once, with their rejections, discards and undos", async () => {
  const source = (name) => `import { registerStore } from "lumenflux";
    import { createHistory } from "lumenflux/history";
    import { Rejection, createOutbox } from "lumenflux/outbox";
    export const total = registerStore({ init: () => 0, actions: {
      set(value: number) { this.nextState(value); }, ${adding("add", "by: number", "by")}
    } });
    export const mode = registerStore({ init: () => "", actions: { turn(to: string) { this.nextState(to); } } });
    let onServer = 0;
    export const store = createOutbox([total], { pull: async () => onServer, onPull: total.actions.set });
    export const add = store.mutation("${name}", {
      apply: total.actions.add,
      async send(by) {
        await new Promise((done) => setTimeout(done, 100));
        if (mode.getState() === "reject") throw new Rejection("No");
        if (mode.getState() === "offline") throw new Error("Offline");
        onServer += by;
      },
      undo: (by) => (): unknown => add(-by),
    });
    export const edits = createHistory([store]);
    export function show() {
      const { pending, rejected } = store.getSnapshot();
      return [onServer, total.getState(), pending.length, rejected.length].join();
    }`;
  const { press, edit, shows, log, output } = await start(source("add"), {
    add: "() => { all.store.pull(); all.add(1); all.add(10); }",
    undo: "all.edits.undo",
    reject: '() => all.mode.actions.turn("reject")',
    offline: '() => all.mode.actions.turn("offline")',
    discard: "() => store.discard(store.getSnapshot().rejected[0]!.id)",
  });
  await press("add", "11,11,0,0");
  await press("undo", "1,1,0,0");
  await press("reject");
  await press("add", "1,1,0,2");
  await press("discard", "1,1,0,1");
  await press("offline");
  await press("add", "1,1,2,1");
  for (let round = 0; round < 2; round++) {
    await edit(source("add"), "Replayed 13 actions");
    await shows("1,1,2,1");
  }
  assert.equal(await output.locator(".lp-entry").count(), 1);
  await edit(source("renamed"), "Replayed 7 of 13 actions");
  await sees(log.getByRole("option"), 'The outbox has no mutation "add" now');
});
