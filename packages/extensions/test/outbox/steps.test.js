import { expect } from "chai";
import { transaction } from "lumenflux";
import { createHistory } from "lumenflux/history";
import { rejection } from "../setup.js";
import { stopOutboxes, todo, todoApp } from "./app.js";

/** `rename` is its own opposite. That of `remove` is `add`, which has no `undo`. */
function app(options) {
  const context = todoApp({ first: { a: todo("Tea"), b: todo("Cake") } });
  const { define, view, outbox } = context;
  const draft = context.registerStore({
    id: "draft",
    init: () => "",
    actions: {
      write(text) {
        this.nextState(text);
      },
    },
  });
  const add = define("add");
  const withTitle = (mutate) => (id) => {
    const { title } = view.getSnapshot()[id];
    return () => mutate({ id, title });
  };
  const rename = define("rename", { undo: ({ id }) => withTitle(rename)(id) });
  const remove = define("remove", { undo: withTitle(add) });
  const edits = createHistory([outbox, draft], options);
  return {
    ...context,
    draft,
    rename,
    remove,
    edits,
    labels: () => edits.steps.getSnapshot().past.map(({ label }) => label),
    lastStep: () => edits.steps.getSnapshot().past.at(-1),
    titles: () => ["a", "b"].map((id) => view.getSnapshot()[id]?.title ?? "-").join(),
    pending: () => outbox.getSnapshot().pending.map(({ name }) => name),
  };
}

describe("the steps of an outbox's mutations", () => {
  afterEach(stopOutboxes);

  it("are named after the mutation, and label gets the input as the payload", () => {
    const { rename, remove, labels } = app({ label: ({ type, payload }) => (type === "remove" ? payload : undefined) });
    rename({ id: "a", title: "Oolong" });
    remove("b");
    expect(labels()).to.eql(["rename", "b"]);
  });

  it("leave the list when they are rejected, and can then not be reverted", async () => {
    const { edits, remove, nextRequest, lastStep, labels, pending } = app();
    const outcome = rejection(remove("a"));
    const step = lastStep();
    const heard = [];
    edits.steps.subscribeTo.All(({ past }) => heard.push(past));
    (await nextRequest()).refuse();
    await outcome;
    edits.revert(step);
    expect([heard, labels(), pending()]).to.eql([[[]], [], []]);
  });

  it("are reverted once, by the opposite mutation, as a new step", () => {
    const { edits, rename, remove, lastStep, labels, titles, pending } = app();
    remove("b");
    const removal = lastStep();
    rename({ id: "a", title: "Oolong" });
    edits.revert(removal);
    edits.revert(removal);
    expect([titles(), labels()]).to.eql(["Oolong,Cake", ["remove", "rename", "@revert"]]);
    expect(pending()).to.eql(["remove", "rename", "add"]);
    const moves = ["undo", "undo", "undo", "redo", "redo", "redo"];
    expect(moves.map((move) => (edits[move](), titles()))).to.eql([
      "Oolong,-",
      "Tea,-",
      "Tea,Cake",
      "Tea,-",
      "Oolong,-",
      "Oolong,Cake",
    ]);
  });

  it("get back a later step's value when a revert is undone", () => {
    const { edits, rename, lastStep, titles } = app();
    rename({ id: "a", title: "One" });
    const first = lastStep();
    rename({ id: "a", title: "Two" });
    edits.revert(first);
    expect(titles()).to.equal("Tea,Cake");
    expect([1, 2, 3].map(() => (edits.undo(), titles()))).to.eql(["Two,Cake", "One,Cake", "Tea,Cake"]);
  });

  it("take their revert with them when they are rejected", async () => {
    const { edits, remove, nextRequest, lastStep, labels, titles } = app();
    const outcome = rejection(remove("b"));
    edits.revert(lastStep());
    (await nextRequest()).refuse();
    await outcome;
    edits.undo();
    expect([titles(), labels(), edits.getSnapshot().canRedo]).to.eql(["Tea,Cake", [], false]);
  });

  it("can be reverted again after the server has rejected the revert", async () => {
    const { edits, outbox, remove, nextRequest, lastStep, labels, titles } = app();
    remove("b");
    const removal = lastStep();
    edits.revert(removal);
    (await nextRequest()).accept();
    (await nextRequest()).refuse();
    await new Promise((resolve) => outbox.subscribeTo.All(resolve));
    expect([titles(), labels()]).to.eql(["Tea,-", ["remove"]]);
    edits.revert(removal);
    expect(titles()).to.equal("Tea,Cake");
  });

  it("are reverted as one step where a transaction has made several, and changed a store too", () => {
    const { edits, draft, rename, remove, lastStep, labels, titles } = app();
    transaction(() => [rename({ id: "b", title: "Scones" }), remove("b"), draft.actions.write("Done")], {
      type: "tidy",
    });
    const step = lastStep();
    rename({ id: "a", title: "Oolong" });
    edits.revert(step);
    expect([titles(), draft.getSnapshot(), labels()]).to.eql(["Oolong,Cake", "", ["tidy", "rename", "@revert"]]);
    edits.undo();
    expect([titles(), draft.getSnapshot()]).to.eql(["Oolong,-", "Done"]);
  });
});
