import { expect } from "chai";
import { transaction } from "lumenflux";
import { createHistory } from "lumenflux/history";
import { nextTask, rejection } from "../setup.js";
import { drained, stopOutboxes, todo, todoApp } from "./app.js";

function undoableApp({ renameOptions, ...historyOptions } = {}) {
  const app = todoApp({ canPull: true });
  const draft = app.registerStore({
    id: "draft",
    init: () => "",
    actions: {
      write(text) {
        this.nextState(text);
      },
      wait: nextTask,
    },
  });
  const rename = app.define("rename", {
    undo({ id }) {
      const { title } = app.view.getSnapshot()[id];
      return () => rename({ id, title });
    },
    ...renameOptions,
  });
  return {
    ...app,
    draft,
    rename,
    retitle: (title) => rename({ id: "a", title }),
    title: () => app.view.getSnapshot().a.title,
    edits: createHistory([app.outbox, app.todos, draft], historyOptions),
  };
}

describe("a history with an outbox", () => {
  afterEach(stopOutboxes);

  it("undoes and redoes each mutation with another, which is sent too", () => {
    const { define, edits, outbox, retitle, title } = undoableApp();
    retitle("One");
    define("like")("a");
    retitle("Two");
    const titles = [edits.undo, edits.undo, edits.undo, edits.redo, edits.redo, edits.undo].map(
      (move) => (move(), title()),
    );
    expect(titles).to.deep.equal(["One", "Tea", "Tea", "One", "Two", "One"]);
    expect(edits.getSnapshot()).to.deep.equal({ canUndo: true, canRedo: true });
    expect(outbox.getSnapshot().pending).to.have.length(8);
    retitle("Three");
    expect(edits.getSnapshot().canRedo).to.equal(false);
  });

  it("takes an outbox alone", () => {
    const { outbox, retitle, title } = undoableApp();
    const edits = createHistory([outbox]);
    retitle("One");
    edits.undo();
    expect([title(), edits.getSnapshot()]).to.deep.equal(["Tea", { canUndo: false, canRedo: true }]);
  });

  it("keeps a step through a reply, a pull and a push, none of which is a step", async () => {
    const { edits, nextRequest, outbox, retitle, title, todos } = undoableApp();
    retitle("Mine");
    (await nextRequest()).accept();
    const pulled = outbox.pull();
    (await nextRequest()).accept({ a: todo("Pulled") });
    await pulled;
    outbox.receive(() => todos.actions.rename({ id: "a", title: "Pushed" }));
    edits.undo();
    expect([title(), edits.getSnapshot().canUndo]).to.deep.equal(["Tea", false]);
  });

  it("reads the views afresh at a redo", () => {
    const { edits, outbox, retitle, title, todos } = undoableApp();
    retitle("Mine");
    edits.undo();
    const includes = outbox.getSnapshot().pending.at(-1).id;
    outbox.receive(() => todos.actions.rename({ id: "a", title: "Theirs" }), { includes });
    edits.redo();
    edits.undo();
    expect(title()).to.equal("Theirs");
  });

  it("drops the step of a mutation that is rejected or discarded, and keeps the others", async () => {
    const { edits, nextRequest, outbox, retitle, title } = undoableApp();
    const calls = ["One", "Two", "Three"].map(retitle);
    outbox.discard(outbox.getSnapshot().pending[2].id);
    (await nextRequest()).accept();
    (await nextRequest()).refuse();
    await rejection(calls[1]);
    edits.undo();
    expect([title(), edits.getSnapshot().canUndo]).to.deep.equal(["Tea", false]);
  });

  it("drops a step whose undo is rejected, or cannot be applied", async () => {
    const { edits, errors, nextRequest, outbox, retitle, todos } = undoableApp();
    retitle("One");
    retitle("Two");
    edits.undo();
    for (const answer of ["accept", "accept", "refuse"]) (await nextRequest())[answer]();
    await drained(outbox);
    expect(edits.getSnapshot()).to.deep.equal({ canUndo: true, canRedo: false });
    outbox.receive(() => todos.actions.remove("a"));
    edits.undo();
    await nextTask();
    expect(edits.getSnapshot()).to.deep.equal({ canUndo: false, canRedo: false });
    expect(errors).to.have.length(1);
  });

  it("undoes a creation by the id that the server has given", async () => {
    const { define, edits, nextRequest } = undoableApp();
    const remove = define("remove");
    const created = define("add", {
      undo:
        ({ id }) =>
        () =>
          remove(id),
    })({ id: "new-1", title: "Scones" });
    const request = await nextRequest();
    request.replaceId("new-1", 42);
    request.accept();
    await created;
    edits.undo();
    expect(await nextRequest()).to.include({ name: "remove", input: 42 });
  });

  it("has a step for each call, whether or not calls have coalesced", () => {
    const { edits, outbox, retitle, title } = undoableApp({ renameOptions: { coalesce: ({ id }) => id } });
    retitle("One");
    retitle("Two");
    edits.undo();
    expect([title(), outbox.getSnapshot().pending.length]).to.deep.equal(["One", 1]);
  });

  it("groups and filters mutations by their name", () => {
    const { define, edits, retitle, view } = undoableApp({
      group: ({ type }) => type === "rename",
      filter: ({ type }) => type !== "toggle",
    });
    const toggle = define("toggle", { undo: (id) => () => toggle(id) });
    ["T", "Te", "Tex"].forEach(retitle);
    toggle("a");
    edits.undo();
    expect([view.getSnapshot().a, edits.getSnapshot().canUndo]).to.deep.equal([todo("Tea", { done: true }), false]);
    edits.redo();
    expect(view.getSnapshot().a.title).to.equal("Tex");
  });

  it("makes one step of a transaction with mutations and changes of a store", () => {
    const { draft, edits, retitle, title } = undoableApp();
    draft.actions.write("Two");
    transaction(() => {
      retitle("One");
      retitle(draft.getState());
      draft.actions.write("");
    });
    const states = [edits.undo, edits.undo, edits.redo, edits.redo].map(
      (move) => (move(), [title(), draft.getState()]),
    );
    expect(states).to.deep.equal([
      ["Tea", "Two"],
      ["Tea", ""],
      ["Tea", "Two"],
      ["Two", ""],
    ]);
  });

  it("keeps the order of the calls on a busy dispatcher", async () => {
    const { dispatcher, draft, edits, outbox, retitle } = undoableApp();
    draft.actions.wait();
    retitle("One");
    edits.undo();
    retitle("Two");
    await dispatcher.settled();
    expect(outbox.getSnapshot().pending.map(({ input }) => input.title)).to.deep.equal(["One", "Tea", "Two"]);
  });

  it("forgets the former user's steps at a reset", async () => {
    const { dispatcher, edits, nextRequest, retitle, todos } = undoableApp();
    const saved = retitle("Mine");
    (await nextRequest()).accept();
    await saved;
    await dispatcher.reset({ except: [todos] });
    expect(edits.getSnapshot().canUndo).to.equal(false);
  });
});
