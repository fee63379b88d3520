import { expect } from "chai";
import { LitElement, html } from "lit";
import { originOf, serverStateOf } from "lumenflux";
import { createHistory } from "lumenflux/history";
import { StoreController } from "lumenflux/lit";
import { persist } from "lumenflux/persist";
import { attach, cleanUpAfterEach, createApp, describeBoth, mount, textOf, until } from "./setup.js";

cleanUpAfterEach();

class CountView extends LitElement {
  #counter = new StoreController(this, () => this.store);
  render() {
    return html`${this.#counter.value.count}`;
  }
}
customElements.define("count-view", CountView);

function showCount(store) {
  const view = attach(Object.assign(new CountView(), { store }));
  return (count) => until(() => textOf(view.shadowRoot) === String(count));
}

describeBoth("time travel", (setup) => {
  it("takes live elements to any cycle, to the start, and back", async () => {
    const { counter, ui } = setup();
    const shows = showCount(counter);
    for (const amount of [1, 10, 100]) counter.actions.add(amount);
    await ui.row(3);
    await ui.select(1);
    await ui.click("Jump here");
    await shows(1);
    expect(ui.status()).to.include("In the past, after #1 add. New actions still run");
    await ui.click("Step forward");
    await shows(11);
    await ui.scrub(0);
    await shows(0);
    expect(ui.status()).to.include("before #1");
    await ui.scrub(3);
    await shows(111);
    expect(ui.status()).to.equal("");
  });

  it("shows every store as it was, with its own objects", async () => {
    const { counter, box, ui } = setup();
    const state = new Map([[new Date(), () => {}]]);
    box.actions.put(state);
    counter.actions.add(1);
    box.actions.put("later");
    await ui.row(3);
    await ui.scrub(2);
    await until(() => box.getSnapshot() === state);
    expect(counter.getSnapshot()).to.eql({ count: 1 });
  });

  it("runs new actions on the real state, and shows them on resuming", async () => {
    const { counter, box, ui } = setup();
    const shows = showCount(counter);
    counter.actions.add(1);
    counter.actions.add(10);
    await ui.row(2);
    await ui.scrub(1);
    await shows(1);
    counter.actions.add(100);
    box.actions.put("new");
    await until(() => ui.status().includes("2 so far"));
    expect([counter.getSnapshot().count, box.getSnapshot()]).to.eql([1, null]);
    await ui.click("Resume");
    await shows(111);
    expect(box.getSnapshot()).to.equal("new");
  });

  it("leaves the saved state alone and adds no undo step", async () => {
    const { counter, ui } = setup();
    const writes = [];
    const storage = { getItem: () => null, setItem: (_, text) => writes.push(text), removeItem() {} };
    const saving = persist(counter, { key: "counter", storage });
    await saving.ready;
    const edits = createHistory([counter]);
    const shows = showCount(counter);
    counter.actions.add(1);
    counter.actions.add(10);
    await saving.flush();
    const saved = [...writes];
    expect(saved.at(-1)).to.include("11");
    await until(() => ui.details().includes("1 → 11"));
    await ui.scrub(0);
    await shows(0);
    await saving.flush();
    await ui.click("Resume");
    await shows(11);
    await saving.flush();
    expect(new Set(writes.slice(saved.length - 1))).to.eql(new Set([saved.at(-1)]));
    edits.undo();
    await shows(1);
    edits.undo();
    await shows(0);
    expect(edits.getSnapshot().canUndo).to.equal(false);
  });

  it("crosses a hydrate both ways, and keeps what the server rendered", async () => {
    const { dispatcher, counter, ui } = setup();
    const shows = showCount(counter);
    await dispatcher.hydrate({ counter: { count: 5 } });
    counter.actions.add(10);
    await ui.row(2);
    await ui.scrub(0);
    await shows(0);
    await ui.scrub(1);
    await shows(5);
    expect([originOf(counter), counter.getState().count]).to.eql(["time-travel", 15]);
    await ui.click("Resume");
    await shows(15);
    expect(serverStateOf(counter)).to.eql({ state: { count: 5 } });
  });

  it("stays in the past through a hydrate, even one that waits behind an action", async () => {
    const { dispatcher, counter, ui } = setup();
    const shows = showCount(counter);
    counter.actions.add(1);
    await ui.row(1);
    await ui.scrub(0);
    await shows(0);
    counter.actions.hold(Promise.resolve());
    const hydrated = dispatcher.hydrate({ counter: { count: 5 } });
    expect(counter.getSnapshot().count).to.equal(0);
    await hydrated;
    expect(counter.getSnapshot().count).to.equal(0);
    await ui.click("Resume");
    await shows(5);
  });

  it("keeps a store that is registered meanwhile as it began", async () => {
    const { dispatcher, registerStore, counter, ui } = setup();
    await dispatcher.hydrate({ counter: { count: 5 }, late: { count: 7 } });
    await ui.row(1);
    await ui.scrub(0);
    await showCount(counter)(0);
    const late = registerStore({ id: "late", init: () => ({ count: 0 }), actions: {} });
    const heard = [];
    late.subscribeTo.All(({ count }) => heard.push(count));
    await dispatcher.hydrate({ late: { count: 8 } });
    expect([late.getSnapshot().count, heard.includes(8)]).to.eql([7, false]);
    await ui.click("Resume");
    await showCount(late)(8);
  });

  it("returns to the present when the panel is removed", async () => {
    const { counter, ui } = setup();
    const shows = showCount(counter);
    counter.actions.add(1);
    await ui.row(1);
    await ui.scrub(0);
    await shows(0);
    ui.panel.remove();
    await shows(1);
  });

  it("says so when the chosen cycle is no longer kept", async () => {
    const { counter, ui } = setup({ maxCycles: 2 });
    counter.actions.add(1);
    await ui.select(1);
    for (let count = 0; count < 5; count++) counter.actions.add(1);
    await ui.click("Jump here");
    expect(await until(ui.alert)).to.include("no longer kept");
    expect(counter.getSnapshot()).to.eql({ count: 6 });
    expect(ui.status()).to.equal("");
  });

  it("gives way to another panel", async () => {
    const { dispatcher, counter, ui } = setup();
    const other = mount({ dispatcher });
    const shows = showCount(counter);
    for (const amount of [1, 10]) counter.actions.add(amount);
    await Promise.all([ui.row(2), other.row(2)]);
    await ui.scrub(0);
    await shows(0);
    await other.scrub(1);
    expect(await until(ui.alert)).to.include("Another tool");
    ui.panel.remove();
    await shows(1);
  });

  it("travels in an imported trace, and names what it cannot rebuild", async () => {
    const recorded = createApp();
    const recording = mount({ dispatcher: recorded.dispatcher });
    recorded.counter.actions.add(7);
    recorded.box.actions.put({ callback() {} });
    const { counter, box, ui } = setup();
    await ui.importTrace(await recording.exportTrace());
    await ui.click("Jump here");
    await showCount(counter)(7);
    expect(ui.status()).to.include("left at the present: box");
    expect([counter.getState().count, box.getSnapshot()]).to.eql([0, null]);
    await ui.click("Back to live");
    await showCount(counter)(0);
  });
});

describe("travel in an imported trace", () => {
  it("keeps apart the members of an imported Set, and the keys of a Map, that look alike", async () => {
    const [from, to] = [createApp(), createApp()];
    const [writer, reader] = [mount({ dispatcher: from.dispatcher }), mount({ dispatcher: to.dispatcher })];
    from.box.actions.put([new Set([{ a: 1 }, { a: 1 }]), new Map([1, 2].map((value) => [new Date(0), value]))]);
    await reader.importTrace(await writer.exportTrace());
    await reader.scrub(1);
    const [set, map] = to.box.getSnapshot();
    expect([...set, ...map.values()]).to.eql([{ a: 1 }, { a: 1 }, 1, 2]);
  });

  it("names an imported state whose alike members are too many to rebuild", async () => {
    const { dispatcher, box } = createApp();
    const ui = mount({ dispatcher });
    box.actions.put(1);
    const { cycles, values, ...file } = JSON.parse(await ui.exportTrace());
    const holding = (kind, place) => values.push({ kind, text: "", children: Array(2000).fill(place) }) - 1;
    cycles[0].stores[0].after = holding("set", holding("array", 0));
    await ui.importTrace(JSON.stringify({ ...file, checksum: undefined, cycles, values }));
    await ui.scrub(1);
    expect(box.getSnapshot()).to.equal(1);
    expect(ui.status()).to.include("box");
  });
});

describe("pausing", () => {
  it("logs nothing, and travel is right on both sides of the gap", async () => {
    const { dispatcher, counter, box } = createApp();
    const ui = mount({ dispatcher });
    counter.actions.add(1);
    await ui.click("Pause recording");
    counter.actions.add(10);
    box.actions.put("unlogged");
    const shown = () => [counter.getSnapshot().count, box.getSnapshot()];
    await ui.click("Jump here");
    expect(shown()).to.eql([1, null]);
    await ui.click("Record again");
    box.actions.put("logged");
    await ui.select(2);
    await ui.click("Jump here");
    expect(shown()).to.eql([11, "logged"]);
    await ui.scrub(1);
    expect(shown()).to.eql([1, null]);
    expect(ui.ids()).to.eql([1, 2]);
  });
});
