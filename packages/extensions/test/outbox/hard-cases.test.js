// Each of these gives a wrong result when a refused change is taken back by comparing states.
import { expect } from "chai";
import { createHistory } from "lumenflux/history";
import { drained, stopOutboxes, todo, todoApp, when } from "./app.js";

describe("an outbox, where comparing states goes wrong", () => {
  afterEach(stopOutboxes);

  it("counts two of three likes when the second is rejected", async () => {
    const { define, nextRequest, outbox, todos, view } = todoApp();
    const like = define("like");
    for (let count = 0; count < 3; count++) like("a");
    expect(view.getSnapshot().a.likes).to.equal(3);
    (await nextRequest()).accept();
    (await nextRequest()).refuse();
    const third = await nextRequest();
    expect(view.getSnapshot().a.likes).to.equal(2);
    third.accept();
    await drained(outbox);
    expect(todos.getState().a.likes).to.equal(2);
  });

  it("keeps a todo whose tick is rejected after a clearing of the done ones", async () => {
    const { define, nextRequest, outbox, view } = todoApp();
    define("toggle")("a");
    define("clearDone")();
    expect(view.getSnapshot()).to.deep.equal({});
    (await nextRequest()).refuse();
    (await nextRequest()).accept();
    await drained(outbox);
    expect(view.getSnapshot()).to.deep.equal({ a: todo("Tea") });
  });

  it("loses no key when the reply for an earlier one is stored", async () => {
    const { define, nextRequest, outbox, todos, view } = todoApp({ first: { a: todo("") } });
    const rename = define("rename", { confirm: todos.actions.rename });
    const type = (key) => rename({ id: "a", title: view.getSnapshot().a.title + key });
    const answer = async () => {
      const request = await nextRequest();
      request.accept(request.input);
    };
    const first = type("t");
    type("e");
    await answer();
    await first;
    expect(todos.getState().a.title).to.equal("t");
    type("a");
    expect(view.getSnapshot().a.title).to.equal("tea");
    await answer();
    await answer();
    await drained(outbox);
    expect(view.getSnapshot().a.title).to.equal("tea");
  });

  it("sends a rename to the id that the server has given, and puts the title back when that is rejected", async () => {
    const { define, nextRequest, outbox, view } = todoApp({ first: {} });
    define("add")({ id: "new-1", title: "Tea" });
    define("rename")({ id: "new-1", title: "Scones" });
    const creation = await nextRequest();
    creation.replaceId("new-1", 42);
    creation.accept();
    const renaming = await nextRequest();
    expect(renaming.input).to.deep.equal({ id: 42, title: "Scones" });
    expect(view.getSnapshot()).to.deep.equal({ 42: todo("Scones") });
    renaming.refuse();
    await drained(outbox);
    expect(view.getSnapshot()).to.deep.equal({ 42: todo("Tea") });
  });

  it("undoes a creation, and not the edit before it, after the reply has added a field", async () => {
    const { define, nextRequest, outbox, todos, view } = todoApp();
    const remove = define("remove");
    const add = define("add", {
      confirm: todos.actions.add,
      undo:
        ({ id }) =>
        () =>
          remove(id),
    });
    const rename = define("rename", {
      undo({ id }) {
        const { title } = view.getSnapshot()[id];
        return () => rename({ id, title });
      },
    });
    const edits = createHistory([outbox, todos]);
    rename({ id: "a", title: "Green tea" });
    add({ id: "b", title: "Scones" });
    (await nextRequest()).accept();
    (await nextRequest()).accept({ id: "b", title: "Scones", number: 7 });
    await drained(outbox);
    edits.undo();
    expect(view.getSnapshot()).to.deep.equal({ a: todo("Green tea") });
  });

  it("shows my value when a refetch with the old one lands during a save that succeeds", async () => {
    const { define, nextRequest, outbox, todos, view } = todoApp();
    define("rename")({ id: "a", title: "Mine" });
    const saving = await nextRequest();
    todos.actions.loaded({ a: todo("Tea", { likes: 3 }) });
    expect(view.getSnapshot().a).to.deep.equal(todo("Mine", { likes: 3 }));
    saving.accept();
    await drained(outbox);
    expect(view.getSnapshot().a).to.deep.equal(todo("Mine", { likes: 3 }));
  });

  it("sends an edit that was made offline, once, on the next page", async () => {
    const key = `offline-${Math.random()}`;
    const before = todoApp();
    await before.outbox.open(key);
    before.define("like")("a");
    const attempt = await before.nextRequest();
    attempt.fail();
    await when(before.outbox, ({ status }) => status === "waiting");
    before.outbox.off();

    const after = todoApp();
    after.define("like");
    await after.outbox.open(key);
    expect(after.view.getSnapshot().a.likes).to.equal(1);
    const request = await after.nextRequest();
    expect(request).to.include({ id: attempt.id, input: "a" });
    request.accept();
    await drained(after.outbox);
    expect(after.todos.getState().a.likes).to.equal(1);
    after.outbox.off();

    const later = todoApp();
    await later.outbox.open(key);
    expect(later.outbox.getSnapshot().pending).to.deep.equal([]);
    expect(after.requests).to.have.length(1);
  });
});
