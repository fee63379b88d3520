import { expect } from "chai";
import { createHistory } from "lumenflux/history";
import { addSaving, cleanUpAfterEach, describeBoth, describeEverywhere, textOf, until } from "./setup.js";

cleanUpAfterEach();

/** An optimistic change, another change, and the take-back of the first. */
async function refuseOne(app) {
  const refuse = addSaving(app)(() => app.counter.actions.add(2));
  app.box.actions.put("kept");
  await refuse();
}

const rowText = async (ui, id) => textOf(await ui.row(id));

describeEverywhere("a take-back", (setup) => {
  it("is marked in both rows, and in no other", async () => {
    const app = setup();
    await refuseOne(app);
    const ui = await app.look(3);
    expect(await rowText(ui, 1)).to.include("@optimistic taken back by #3 add counter.count 0 → 2");
    expect(await rowText(ui, 2)).not.to.include("back");
    expect(await rowText(ui, 3)).to.include("@takeBack takes back #1 counter.count 2 → 0");
  });

  it("leads to its change and back, past a filter that hides it", async () => {
    const app = setup();
    await refuseOne(app);
    const ui = await app.look(3);
    await ui.filter("taken-back");
    expect(ui.ids()).to.eql([1, 3]);
    await ui.click("Show #1 @optimistic");
    expect(ui.details()).to.include("This change was taken back.");
    expect(ui.ids()).to.eql([1, 3]);
    await ui.filter("@optimistic");
    await ui.click("Show #3 @takeBack");
    expect(ui.details()).to.include("Takes back an earlier change.");
    expect(ui.ids()).to.eql([1, 2, 3]);
  });

  it("names the effect and its actions", async () => {
    const app = setup();
    const refuse = addSaving(app, { id: "save" })(() => {
      app.counter.actions.add(1);
      app.counter.actions.add(2);
      app.box.actions.put(1);
    });
    await refuse();
    expect(await rowText(await app.look(2), 1)).to.include("save taken back by #2 add, put");
  });

  it("says so if later changes have left it nothing to do", async () => {
    const app = setup();
    const refuse = addSaving(app)(() => app.box.actions.put("mine"));
    app.box.actions.put("theirs");
    await refuse();
    const ui = await app.look(3);
    expect(await rowText(ui, 1)).to.include("taken back by #3");
    expect(await rowText(ui, 3)).to.include("takes back #1 nothing left to take back");
    expect(ui.details()).to.include("overwritten all of it").and.not.include("payload");
  });

  it("marks an undo that was refused", async () => {
    const app = setup();
    const history = createHistory([app.counter]);
    app.counter.actions.add(1);
    await addSaving(app)(history.undo)();
    expect(await rowText(await app.look(3), 2)).to.include("@undo taken back by #3");
  });

  it("says so if its change has left the log", async () => {
    const app = setup({ maxCycles: 2 });
    await refuseOne(app);
    expect((await app.look(3)).details()).to.include("#1 is no longer in the log.");
  });

  it("can be travelled across, as a reset can", async () => {
    const app = setup();
    await refuseOne(app);
    await app.dispatcher.reset();
    const ui = await app.look(4);
    expect(await rowText(ui, 4)).to.include('@reset box "kept" → null');
    expect(ui.details()).to.include("From a reset");
    for (const [position, shown] of [
      [2, "2 kept"],
      [3, "0 kept"],
      [1, "2 null"],
      [4, "0 null"],
    ]) {
      await ui.scrub(position);
      await until(() => `${app.counter.getSnapshot().count} ${app.box.getSnapshot()}` === shown);
    }
  });
});

describeBoth("a take-back in the live log", (setup) => {
  it("marks a row that is already on show, also while views are in the past", async () => {
    const { ui, counter, ...app } = setup();
    const refuse = addSaving(app)(() => counter.actions.add(2));
    await ui.click("Jump here");
    expect(await rowText(ui, 1)).not.to.include("taken back");
    await refuse();
    await ui.row(2);
    expect(await rowText(ui, 1)).to.include("taken back by #2");
    await until(() => counter.getSnapshot().count === 2);
    await ui.click("Resume");
    await until(() => counter.getSnapshot().count === 0);
  });

  it("has no link to a change that was never recorded", async () => {
    const { ui, dispatcher } = setup();
    await dispatcher.restore({ box: 1 }, { type: "@takeBack", origin: "taken-back", takesBack: [{}] });
    expect(await rowText(ui, 1)).to.include("@takeBack take-back box null → 1");
    expect(ui.details()).to.include("It is not in the log.");
  });
});

describeBoth("a reset", (setup) => {
  it("says so if it has spared every store", async () => {
    const { ui, dispatcher, counter, box } = setup();
    await dispatcher.reset({ except: [counter, box] });
    expect(await rowText(ui, 1)).to.include("@reset no store to reset");
  });
});
