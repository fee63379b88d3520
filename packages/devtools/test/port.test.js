import { expect } from "chai";
import { ONE, connect, cycle, update } from "./far-side.js";
import { cleanUpAfterEach, createApp, mount, serve, textOf, until } from "./setup.js";

cleanUpAfterEach();

/** Values of which each holds the one before, `width` times. */
const nested = (depth, width, leaf = ONE, from = 0) => [
  leaf,
  ...Array.from({ length: depth }, (_, at) => ({ kind: "array", text: "", children: Array(width).fill(from + at) })),
];

describe("a port", () => {
  it("brings cycles from before the panel had it", async () => {
    const { dispatcher, counter } = createApp();
    const { port } = serve(dispatcher);
    counter.actions.add(3);
    expect(textOf(await mount({ port }).row(1))).to.include("0 → 3");
  });

  it("starts an empty log when replaced, and leaves the old side in the present", async () => {
    const [first, second] = [createApp(), createApp()];
    const ui = mount({ port: serve(first.dispatcher).port });
    first.counter.actions.add(1);
    first.counter.actions.add(1);
    await ui.row(2);
    await ui.scrub(0);
    await until(() => first.counter.getSnapshot().count === 0);
    ui.panel.port = serve(second.dispatcher).port;
    second.box.actions.put("second");
    await until(() => ui.details().includes("second") && first.counter.getSnapshot().count === 2);
    expect(ui.ids()).to.eql([1]);
    expect(ui.status()).to.equal("");
  });

  it("can be handed to another panel", async () => {
    const { dispatcher, counter } = createApp();
    const { port } = serve(dispatcher);
    mount({ port }).panel.port = null;
    const ui = mount();
    ui.panel.port = port;
    const sendAndLook = () => {
      counter.actions.add(1);
      return ui.rows().length > 5;
    };
    await until(sendAndLook);
    expect(ui.details()).to.include("counter");
  });

  it("never leaves the far side in the past without saying so", async () => {
    const { dispatcher, counter } = createApp();
    const ui = mount({ port: serve(dispatcher).port, maxCycles: 3 });
    for (let count = 0; count < 3; count++) counter.actions.add(1);
    await ui.row(3);
    counter.actions.add(1);
    void ui.scrub(0);
    void ui.scrub(2);
    await until(() => ui.alert().includes("no longer kept") && counter.getSnapshot().count === 4);
    expect(ui.status()).to.equal("");
  });

  for (const [how, end] of [
    ["is set to null", ({ panel }) => (panel.port = null)],
    ["is no longer served", (_, serving) => serving.off()],
  ]) {
    it(`keeps the log, without time travel, when it ${how}`, async () => {
      const { dispatcher, counter } = createApp();
      const { port, serving } = serve(dispatcher);
      const ui = mount({ port });
      counter.actions.add(1);
      await ui.row(1);
      end(ui, serving);
      await until(() => ui.one("[type=range]").disabled);
      expect(ui.ids()).to.eql([1]);
      expect(ui.button("Jump here")).to.equal(undefined);
    });
  }

  it("carries a cycle too large to send, without its values", async () => {
    const { dispatcher, registerStore } = createApp();
    for (const id of "abc") {
      const texts = Array.from({ length: 180 }, (_, index) => `${id}${index}`.padEnd(10_000));
      registerStore({ id, init: () => texts, actions: { touch() {} } });
    }
    const ui = mount({ port: serve(dispatcher).port });
    dispatcher.dispatch({ type: "touch" });
    dispatcher.dispatch({ type: "next" });
    await ui.row(2);
    expect(textOf(await ui.row(1))).to.include("touch [Too large to send]");
  });

  it("refuses a bad message whole, says why, and goes on", async () => {
    const { ui, answer } = connect();
    await answer(update([cycle(1)]));
    const refused = [
      [{ cycles: [] }, "it is not text"],
      ["{", "it is not JSON"],
      ["null", "should be an object"],
      [" ".repeat(4_000_001), "it is too large"],
      [update([], [], { protocol: 2 }), "another version"],
      [update([cycle(1)]), "cycles[0].id should be above 1"],
      [update([cycle(2), cycle(3, { type: 5 })]), "cycles[1].type should be text"],
      [update([cycle(2, { type: "x".repeat(501) })]), "at most 500 characters"],
      [update([cycle(2, { duration: -1 })]), "duration should be a number"],
      [update([cycle(2, { payload: "length" })]), "payload should be the place of a known value"],
      [update([cycle(2)], [{ kind: "array", text: "", children: [0] }]), "values[0].children"],
      [update([cycle(2)], [{ kind: "banner problem", text: "" }]), "values[0].kind should be one of"],
      [update([cycle(2)], nested(41, 1)), "nested at most 40 deep"],
      [update([cycle(2)], [ONE], { holdup: { type: {} } }), "holdup.type"],
    ];
    for (const [message, reason] of refused) {
      await answer(message);
      expect(ui.alert()).to.include(reason);
    }
    await answer(update([cycle(9)]));
    await ui.row(9);
    expect(ui.ids()).to.eql([1, 9]);
  });

  it("reads no faster than it asks", async () => {
    const { ui, answer } = connect();
    await answer(...Array.from({ length: 500 }, (_, index) => update([cycle(index + 1)])));
    await answer(update([cycle(501)]));
    await until(() => ui.rows().length);
    expect(Number(ui.rows()[0].getAttribute("aria-setsize"))).to.be.below(250);
  });

  it("shows values that unfold beyond any size", async () => {
    const { ui, answer } = connect();
    const values = [...nested(30, 50), ...nested(30, 50, ONE, 31)];
    const run = { id: "a", handler: "h", start: 0, duration: 0, waits: [], events: [], subscribers: 0 };
    const stores = [{ ...run, failed: false, replaced: true, before: 30, after: 61 }];
    await answer(update([cycle(1, { payload: 30, stores })], values));
    await ui.row(1);
    expect(ui.details()).to.include("Too much to compare");
  });

  it("drops old cycles when large ones add up", async () => {
    const { ui, answer } = connect();
    for (let id = 1; id <= 10; id++) await answer(update([cycle(id)]).padEnd(3_900_000));
    await ui.row(10);
    expect(ui.ids()).to.eql([3, 4, 5, 6, 7, 8, 9, 10]);
  });
});
