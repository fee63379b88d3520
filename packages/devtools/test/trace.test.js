import { expect } from "chai";
import { cleanUpAfterEach, createApp, mount, textOf } from "./setup.js";

cleanUpAfterEach();

const fixture = await (await fetch(new URL("fixtures/trace-v1.json", import.meta.url))).text();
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
      [edited({ version: 2 }), "format version 2"],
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
