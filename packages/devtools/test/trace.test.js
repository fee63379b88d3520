import { expect } from "chai";
import { transaction } from "lumenflux";
import { cleanUpAfterEach, createApp, mount, textOf } from "./setup.js";

cleanUpAfterEach();

const load = async (name) => (await fetch(new URL(`fixtures/${name}`, import.meta.url))).text();
const fixture = await load("trace-v1.json");
const withTransactions = await load("trace-v2.json");
const edited = (change) => JSON.stringify({ ...JSON.parse(fixture), ...change });

function utf16(text, littleEndian) {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) view.setUint16(index * 2, text.charCodeAt(index), littleEndian);
  return view;
}

function setup() {
  const app = createApp();
  return { ...app, ui: mount({ dispatcher: app.dispatcher }) };
}

describe("a trace file", () => {
  it("of version 1 opens", async () => {
    const { box, ui } = setup();
    expect(await ui.importTrace(fixture)).to.equal("");
    await ui.row(1);
    const rows = ui.rows().map(textOf);
    expect(rows).to.have.length(4);
    expect(rows[0]).to.include("add 2 counter.count 0 → 2");
    expect(rows[2]).to.include("rolled back: RangeError: Card declined");
    expect(ui.details()).to.include("cart waited for stock · fired All, Paid");
    await ui.scrub(2);
    expect(box.getSnapshot()).to.eql(new Map([["thé 🍵", { at: new Date(0), tags: new Set([1n]) }]]));
  });

  it("of version 2 opens, with its transactions", async () => {
    const { counter, ui } = setup();
    expect(await ui.importTrace(withTransactions)).to.equal("");
    expect(textOf(await ui.row(2))).to.include("order 4-step transaction add, pay, put counter.count 5 → 8");
    expect(ui.details()).to.include("Rolled back at step 2 of 4: wallet failed.");
    expect(ui.details()).to.include('4 put never ran because step 2 failed payload: "thé 🍵"');
    expect(await ui.exportTrace()).to.equal(withTransactions);
    await ui.scrub(1);
    expect(counter.getSnapshot().count).to.equal(5);
    await ui.scrub(2);
    expect(counter.getSnapshot().count).to.equal(8);
  });

  it("is of version 1 until it holds a transaction", async () => {
    const { counter, ui } = setup();
    const version = async () => JSON.parse(await ui.exportTrace()).version;
    counter.actions.add(1);
    expect(await version()).to.equal(1);
    await transaction(() => counter.actions.add(1));
    expect(await version()).to.equal(2);
  });

  it("with a damaged transaction is refused with the place", async () => {
    const { ui } = setup();
    const refused = [
      ["version", 1, "version should be 2, as the file holds a transaction"],
      ["cycles.1.kind", "init", "cycles[1].kind should be one of action"],
      ["cycles.1.transaction", null, "cycles[1].transaction should be an object"],
      ["cycles.1.transaction.count", 0, "transaction.count should be above 0"],
      ["cycles.1.transaction.ran", 3, "transaction.ran should be 4"],
      ["cycles.2.transaction.ran", 5, "transaction.ran should be from 1 to 4"],
      ["cycles.2.transaction.ran", 1, "steps[1].stores should be empty, as the step never ran"],
      ["cycles.2.transaction.ran", 3, "steps[1].stores should be without a failed one"],
      ["cycles.1.transaction.steps", [], "steps should be a list with step 4"],
      ["cycles.1.transaction.steps", Array(201).fill({}), "steps should be a list of at most 200"],
      ["cycles.1.transaction.steps.1.number", 1, "steps[1].number should be above 1"],
      ["cycles.1.transaction.steps.3.number", 5, "steps[3].number should be from 1 to 4"],
      ["cycles.1.transaction.steps.0.type", 7, "steps[0].type should be text"],
      ["cycles.1.transaction.steps.0.payload", 999, "steps[0].payload should be the place of a known value"],
      ["cycles.1.transaction.steps.0.duration", -1, "steps[0].duration should be a number"],
      ["cycles.1.transaction.steps.1.stores.1.waits.0.ids", "wallet", "stores[1].waits[0].ids should be a list"],
      ["cycles.1.transaction.otherTypes", Array(201).fill("a"), "otherTypes should be a list of at most 200"],
      ["cycles.1.transaction.steps.0.type", "subtract", "checksum does not match"],
    ];
    for (const [path, value, cause] of refused) {
      const trace = JSON.parse(withTransactions);
      const keys = path.split(".");
      keys.slice(0, -1).reduce((parent, key) => parent[key], trace)[keys.at(-1)] = value;
      expect(await ui.importTrace(JSON.stringify(trace)), path).to.include(cause);
    }
  });

  it("draws no step over the whole of a transaction that was too quick for the clock", async () => {
    const { ui } = setup();
    const instant = JSON.parse(withTransactions, (key, value) => (["start", "duration"].includes(key) ? 0 : value));
    await ui.importTrace(JSON.stringify({ ...instant, checksum: undefined }));
    expect(ui.all(".bar").map((bar) => bar.offsetWidth)).to.eql([3, 3, 3]);
  });

  it("is read alike however it was saved", async () => {
    const { ui } = setup();
    const forms = [
      `\uFEFF${fixture}`,
      utf16(`\uFEFF${fixture}`, true),
      utf16(`\uFEFF${fixture}`, false),
      utf16(fixture, true),
      utf16(fixture, false),
      JSON.stringify(JSON.parse(fixture), null, "\t").replaceAll("\n", "\r\n"),
    ];
    for (const form of forms) {
      expect(await ui.importTrace(form)).to.equal("");
      expect(await ui.exportTrace()).to.equal(fixture);
    }
  });

  it("that is wrong, damaged or too large is refused with the cause, and the trace stays", async () => {
    const { counter, ui } = setup();
    counter.actions.add(41);
    const live = await ui.exportTrace();
    const refused = [
      ["", "It is empty"],
      ["name,price", "not a Lumenflux trace: it is not JSON"],
      ["null", "not a Lumenflux trace"],
      ['{"name":"a package"}', "not a Lumenflux trace"],
      [new Uint8Array([0x89, 0x50, 0x4e, 0x47]), "not valid UTF-8 or UTF-16"],
      [fixture.slice(0, 500), "cut short"],
      [edited({ version: 8 }), "format version 8"],
      [edited({ version: "1" }), "version should be one of 1"],
      [edited({ cycles: [{ id: 1 }] }), "damaged: cycles[0].kind"],
      [fixture.replace("Card declined", "Card accepted"), "checksum does not match"],
      [new Uint8Array(20 * 2 ** 20 + 1), "It is 20.1 MB, and a trace can be at most 20 MB"],
    ];
    for (const [content, cause] of refused) expect(await ui.importTrace(content)).to.include(cause);
    expect(await ui.exportTrace()).to.equal(live);
  });

  it("may be edited once its checksum is removed", async () => {
    const { ui } = setup();
    await ui.importTrace(edited({ checksum: undefined }).replaceAll("Card declined", "Redacted"));
    expect(textOf(await ui.row(3))).to.include("Redacted");
  });

  it("leaves the live log recording behind it", async () => {
    const { counter, ui } = setup();
    counter.actions.add(1);
    await ui.importTrace(fixture);
    counter.actions.add(1);
    await ui.click("Back to live");
    expect(textOf(await ui.row(2))).to.include("1 → 2");
  });

  it("is never exported larger than it can be imported", async () => {
    const { box, ui } = setup();
    for (let id = 1; id <= 24; id++) {
      box.actions.put(Array.from({ length: 100 }, (_, index) => `${id} ${index}`.padEnd(10_000)));
    }
    const text = await ui.exportTrace();
    expect(ui.alert()).to.match(/holds the newest \d+ cycles/);
    expect(await ui.importTrace(text)).to.equal("");
    expect(ui.details()).to.include("#24");
  });
});
