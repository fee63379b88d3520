import { expect } from "chai";
import { changeFromEverywhere, cleanUpAfterEach, createApp, describeBoth, mount, textOf } from "./setup.js";

cleanUpAfterEach();

const fixture = await (await fetch(new URL("fixtures/trace-v3.json", import.meta.url))).text();

/** For each cycle of `changeFromEverywhere`, its badge and how its details begin. */
const ORIGINS = [
  ["", "From init"],
  ["server", "From the server"],
  ["saved data", "From saved data"],
  ["another tab", "From another tab"],
  ["", undefined],
  ["late write", "From a late write"],
  ["undo/redo", "From an undo or redo"],
  ["reset", "From a reset"],
  ["restore", "From restore()"],
  ["load", "From load()"],
];

async function originsIn(ui) {
  await ui.row(ORIGINS.length);
  const origins = [];
  for (let id = 1; id <= ORIGINS.length; id++) {
    await ui.select(id);
    origins.push([textOf((await ui.row(id)).querySelector(".badge")), /From [^:]+/.exec(ui.details())?.[0]]);
  }
  return origins;
}

describeBoth("a change's origin", (setup) => {
  it("shows in its row and its details, whatever its type", async () => {
    const { ui, ...app } = setup();
    await changeFromEverywhere(app);
    expect(await originsIn(ui)).to.eql(ORIGINS);
  });

  it("is known to the filter", async () => {
    const { ui, ...app } = setup();
    await changeFromEverywhere(app);
    await ui.row(10);
    for (const [query, ids] of Object.entries({
      server: [2],
      "late-write": [6],
      "another tab": [4],
      "@persist -tab": [3],
    })) {
      await ui.filter(query);
      expect(ui.ids(), query).to.eql(ids);
    }
  });

  it("goes into a trace and comes out again", async () => {
    const { ui, ...app } = setup();
    await changeFromEverywhere(app);
    await ui.row(10);
    const reader = mount();
    expect(await reader.importTrace(await ui.exportTrace())).to.equal("");
    expect(await originsIn(reader)).to.eql(ORIGINS);
  });

  it("keeps a server's state for a later store from looking like a mistyped action", async () => {
    const { dispatcher, ui } = setup();
    await dispatcher.hydrate({ later: 1 });
    expect(textOf(await ui.row(1))).to.include("for no registered store");
    expect(ui.details()).to.include("registered later").and.not.include("No store handles");
  });
});

describe("the origins in a trace", () => {
  const edited = (change) => {
    const trace = JSON.parse(fixture);
    change(trace);
    return JSON.stringify(trace);
  };

  it("of version 3 are read, and written back as they were", async () => {
    const ui = mount();
    expect(await ui.importTrace(fixture)).to.equal("");
    expect(await originsIn(ui)).to.eql(ORIGINS);
    expect(await ui.exportTrace()).to.equal(fixture);
  });

  it("of version 1 are not made up where it has none", async () => {
    const ui = mount();
    const old = edited((trace) => {
      Object.assign(trace, { version: 1, checksum: undefined });
      for (const cycle of trace.cycles) delete cycle.origin;
    });
    expect(await ui.importTrace(old)).to.equal("");
    expect((await originsIn(ui)).filter(([badge, from]) => badge || from)).to.eql([ORIGINS[0], ORIGINS[5]]);
    expect(ui.details()).to.include("its origin was not recorded");
    expect(JSON.parse(await ui.exportTrace()).version).to.equal(1);
  });

  it("raise its version only if an older one cannot hold them", async () => {
    const { dispatcher, registerStore } = createApp();
    const ui = mount({ dispatcher });
    const version = async () => JSON.parse(await ui.exportTrace()).version;
    await registerStore({ init: async () => 0, actions: {} }).ready;
    expect(await version()).to.equal(1);
    await dispatcher.hydrate({ box: 1 });
    expect(await version()).to.equal(3);
  });

  it("are refused with the place if they are damaged", async () => {
    const ui = mount();
    const refused = [
      [(trace) => (trace.version = 2), "version should be 3, as the file holds an origin"],
      [({ cycles }) => (cycles[1].origin = "toString"), "cycles[1].origin should be one of server, saved, tab"],
      [({ cycles }) => (cycles[4].origin = "server"), "cycles[4].origin should be one of action"],
      [({ cycles }) => (cycles[1].origin = "tab"), "checksum does not match"],
    ];
    for (const [change, cause] of refused) expect(await ui.importTrace(edited(change))).to.include(cause);
  });
});
