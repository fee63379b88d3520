import { expect } from "chai";
import { BaseStore, Collection, Dispatcher, defineAction, derive, focus, transaction, withEvents } from "lumenflux";
import { createOutbox } from "lumenflux/outbox";
import { captureWarnings, collect, deferred, nextTask, rejection, setup } from "../setup.js";
import { drained, stopOutboxes, todo, todoApp } from "./app.js";

const never = () => new Promise(() => {});

/** A store of a number, which counts how often its handler runs. */
function counterOn(registerStore, id = "counter") {
  const runs = [];
  const store = registerStore({
    id,
    localActions: true,
    init: () => 0,
    actions: {
      add(amount) {
        runs.push(amount);
        this.nextState(this.getState() + amount);
      },
    },
  });
  return { store, runs };
}

describe("a mutation", () => {
  const warnings = captureWarnings();
  afterEach(stopOutboxes);

  it("shows in the view when the call returns, and reaches the store only with the reply", async () => {
    const { define, nextRequest, outbox, todos, view } = todoApp();
    const seen = collect(view.subscribeTo.All);
    const reply = define("like")("a");
    expect([view.getSnapshot().a.likes, todos.getState().a.likes]).to.deep.equal([1, 0]);
    const request = await nextRequest();
    expect(outbox.getSnapshot()).to.deep.equal({
      status: "sending",
      error: undefined,
      pending: [{ id: request.id, name: "like", input: "a" }],
      rejected: [],
    });
    request.accept("Thanks");
    expect(await reply).to.equal("Thanks");
    expect(view.getSnapshot()).to.equal(todos.getState());
    expect(new Set(seen.map(({ a }) => a.likes))).to.deep.equal(new Set([1]));
    expect(outbox.getSnapshot()).to.deep.equal({ status: "idle", error: undefined, pending: [], rejected: [] });
  });

  it("runs an unlisted follower, an event and a sendAction once, at the confirmation", async () => {
    const { registerStore } = setup();
    const log = registerStore({
      init: () => [],
      actions: {
        note(text) {
          this.nextState([...this.getState(), text]);
        },
      },
    });
    const cart = registerStore({
      init: () => 0,
      events: withEvents({ Added: "" }),
      actions: {
        add(amount) {
          this.nextState(this.getState() + amount);
          this.sendAction(log.actions.note, "sent");
          log.actions.note("called");
          return this.events.Added;
        },
      },
    });
    const follow = (factor) =>
      registerStore({
        init: () => 0,
        follows: { count: cart.actions.add },
        actions: {
          count() {
            this.nextState(cart.getState() * factor);
          },
        },
      });
    const [listed, unlisted] = [follow(10), follow(100)];
    const outbox = createOutbox([cart, listed]);
    const reply = deferred();
    const events = collect(cart.subscribeTo.Added);
    const done = outbox.mutation("add", { apply: cart.actions.add, send: () => reply.promise })(2);
    expect([outbox.view(listed).getSnapshot(), unlisted.getState(), log.getState(), events]).to.eql([20, 0, [], []]);
    reply.resolve();
    await done;
    expect([listed.getState(), unlisted.getState(), log.getState(), events]).to.eql([20, 200, ["sent", "called"], [2]]);
  });

  it("is not queued if its apply throws at the call", async () => {
    const { define, errors, outbox, todos, view } = todoApp();
    const both = define("both", {
      apply(id) {
        todos.actions.like("a");
        todos.actions.like(id);
      },
    });
    const error = await rejection(both("missing"));
    expect(error.message).to.equal("No todo missing");
    expect(errors.map((failure) => failure.error)).to.deep.equal([error]);
    expect(outbox.getSnapshot().pending).to.deep.equal([]);
    expect(view.getSnapshot()).to.equal(todos.getState());
  });

  it("is skipped by the views, and still sent, if its apply throws later", async () => {
    const { define, errors, nextRequest, outbox, todos, view } = todoApp({ first: { a: todo("A"), b: todo("B") } });
    const like = define("like");
    const first = like("a");
    like("b");
    todos.actions.remove("a");
    expect(view.getSnapshot()).to.deep.equal({ b: todo("B", { likes: 1 }) });
    expect(errors).to.deep.equal([]);
    (await nextRequest()).accept("Fine");
    expect(await first).to.equal("Fine");
    expect(errors.map(({ error }) => error.message)).to.deep.equal(["No todo a"]);
    expect(outbox.getSnapshot().pending.map(({ input }) => input)).to.deep.equal(["b"]);
  });

  it("leaves the queue if its confirm throws, and the stores take none of its actions", async () => {
    const { define, errors, nextRequest, outbox, todos } = todoApp();
    const confirm = () => {
      todos.actions.like("a");
      throw new Error("Bad reply");
    };
    define("like", { confirm })("a");
    (await nextRequest()).accept();
    await drained(outbox);
    expect(errors.map(({ error }) => error.message)).to.deep.equal(["Bad reply"]);
    expect(todos.getState().a.likes).to.equal(0);
  });

  it("refuses an async handler, and discards what that handler and a timer write later", async () => {
    const { registerStore } = setup();
    const store = registerStore({
      id: "slow",
      init: () => 0,
      actions: {
        async wait() {
          await undefined;
          this.nextState(1);
          this.sendAction("set", 2);
        },
        later() {
          queueMicrotask(() => this.nextState(3));
        },
        set(value) {
          this.nextState(value);
        },
      },
    });
    const outbox = createOutbox([store]);
    const error = await rejection(outbox.mutation("wait", { apply: store.actions.wait, send: never })());
    expect(error).to.include({ code: "async-handler" });
    expect(error.message).to.match(/"slow".*"wait"/);
    outbox.mutation("later", { apply: store.actions.later, send: never })();
    await nextTask();
    expect(store.getState()).to.equal(0);
  });

  it("refuses an apply that is async, or that sends on another dispatcher", async () => {
    const { define, todos } = todoApp();
    const asynchronous = define("async", { apply: async (id) => todos.actions.like(id) });
    expect(await rejection(asynchronous("a"))).to.include({ code: "async-transaction" });
    const stray = define("stray", { apply: defineAction("like") });
    expect(await rejection(stray("a"))).to.include({ code: "other-dispatcher" });
  });

  it("commits nothing of a view, even if its apply starts other work on the dispatcher", () => {
    const { define, dispatcher, todos, view } = todoApp();
    const seen = [];
    let isImpure = false;
    const like = define("like", {
      apply(id) {
        todos.actions.like(id);
        if (isImpure) dispatcher.restore(() => void seen.push(todos.getState().a.likes));
      },
    });
    like("a");
    like("a");
    todos.actions.toggle("a");
    isImpure = true;
    expect(view.getSnapshot().a.likes).to.equal(2);
    expect(seen).to.deep.equal([0, 0]);
  });

  it("lets apply read the state under it, from the store, a derived value or a view", async () => {
    const { define, nextRequest, outbox, todos, view } = todoApp();
    const readers = [todos.getState, todos.getSnapshot, derive([todos], (all) => all).getSnapshot, view.getSnapshot];
    const append = define("append", {
      apply: (index) => todos.actions.rename({ id: "a", title: readers[index]().a.title + index }),
    });
    readers.forEach((_, index) => append(index));
    expect(view.getSnapshot().a.title).to.equal("Tea0123");
    todos.actions.rename({ id: "a", title: "Cake" });
    expect(view.getSnapshot().a.title).to.equal("Cake0123");
    for (let count = 0; count < readers.length; count++) (await nextRequest()).accept();
    await drained(outbox);
    expect(todos.getState().a.title).to.equal("Cake0123");
  });

  it("takes its turn on a busy dispatcher, and waits for a store that is loading", async () => {
    const { define, dispatcher, todos, view } = todoApp({ first: {} });
    const loading = deferred();
    dispatcher.load(todos, loading.promise);
    define("like")("a");
    todos.actions.like("a");
    loading.resolve(() => ({ a: todo("Tea") }));
    await dispatcher.settled();
    expect([view.getSnapshot().a.likes, todos.getState().a.likes]).to.deep.equal([2, 1]);
  });

  it("joins a transaction, and is not queued if that fails", async () => {
    const { define, outbox, todos, view } = todoApp();
    const like = define("like");
    let call;
    transaction(() => {
      call = like("a");
      todos.actions.like("missing");
    });
    expect((await rejection(call)).message).to.equal("No todo missing");
    expect(outbox.getSnapshot().pending).to.deep.equal([]);
    transaction(() => {
      todos.actions.add({ id: "b", title: "Scones" });
      like("b");
      expect(view.getSnapshot()).to.not.have.property("b");
    });
    expect(view.getSnapshot().b.likes).to.equal(1);
  });

  it("works on a class store", async () => {
    class Counter extends BaseStore {
      initState() {
        this.nextState(0);
      }
      add({ amount }) {
        this.nextState(this.getState() + amount);
      }
    }
    const [dispatcher, counter] = [new Dispatcher(), new Counter()];
    dispatcher.registerStore(counter, "counter");
    const outbox = createOutbox([counter]);
    const apply = (amount) => dispatcher.dispatch({ type: "add", amount });
    const done = outbox.mutation("add", { apply, send() {} })(2);
    expect([outbox.view(counter).getSnapshot(), counter.getState()]).to.deep.equal([2, 0]);
    await done;
    expect(counter.getState()).to.equal(2);
  });

  it("warns in development, once, if applying it twice gives two results", () => {
    class Tag {}
    const { define, todos } = todoApp();
    define("tag", { apply: () => todos.actions.add({ id: "b", title: "B", tag: new Tag(), at: new Date(0) }) })();
    expect(warnings).to.deep.equal([]);
    const roll = define("roll", { apply: () => todos.actions.rename({ id: "a", title: String(Math.random()) }) });
    roll();
    roll();
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.match(/impure-mutation.*"todos".*state\.a\.title.*"roll"/);
  });

  describe("costs", () => {
    /** Development applies a new mutation twice. */
    const distinct = (runs) => [...new Set(runs.splice(0))];

    it("only its own apply, however many are pending, and also when it replaces the last", () => {
      const { store, runs } = counterOn(setup().registerStore);
      const outbox = createOutbox([store]);
      const seen = collect(outbox.view(store).subscribeTo.All);
      const add = outbox.mutation("add", {
        apply: store.actions.add,
        send: never,
        coalesce: (amount) => amount > 4 || amount,
      });
      for (const amount of [1, 2, 3, 4, 5, 6, 7]) {
        add(amount);
        expect(distinct(runs)).to.deep.equal([amount]);
      }
      expect(seen).to.deep.equal([1, 3, 6, 10, 15, 16, 17]);
      outbox.off();
    });

    it("one more apply at its confirmation, at which the view stays the same object", async () => {
      const { store, runs } = counterOn(setup().registerStore);
      const outbox = createOutbox([store]);
      const seen = collect(outbox.view(store).subscribeTo.All);
      const add = outbox.mutation("add", { apply: store.actions.add, send() {} });
      const calls = [1, 2, 3].map(add);
      runs.length = 0;
      await Promise.all(calls);
      expect([runs, seen]).to.deep.equal([
        [1, 2, 3],
        [1, 3, 6],
      ]);
    });

    it("no update of a view of another record", async () => {
      const cards = setup().registerStore({
        init: () => new Collection(["a", "b"].map((id) => [id, { votes: 0 }])),
        actions: {
          vote(id) {
            this.nextState(this.getState().update(id, ({ votes }) => ({ votes: votes + 1 })));
          },
        },
      });
      const outbox = createOutbox([cards]);
      const other = collect(focus(outbox.view(cards), "b").subscribeTo.All);
      await outbox.mutation("vote", { apply: cards.actions.vote, send() {} })("a");
      expect([cards.getState().get("a"), other]).to.deep.equal([{ votes: 1 }, []]);
    });
  });

  describe("with coalesce", () => {
    it("replaces the last unsent mutation of its name and key, and both calls settle with the one request", async () => {
      const { define, nextRequest, outbox } = todoApp({ first: { a: todo("A"), b: todo("B") } });
      const rename = define("rename", { coalesce: ({ id }) => id });
      const like = define("like", { coalesce: () => "a" });
      rename({ id: "a", title: "sent" });
      const sent = await nextRequest();
      const calls = [rename({ id: "a", title: "replaced" }), rename({ id: "a", title: "kept" })];
      like("a");
      rename({ id: "a", title: "after another name" });
      rename({ id: "b", title: "after another key" });
      const titles = outbox.getSnapshot().pending.map(({ input }) => input.title);
      expect(titles).to.deep.equal(["sent", "kept", undefined, "after another name", "after another key"]);
      sent.accept();
      (await nextRequest()).accept("Saved");
      expect(await Promise.all(calls)).to.deep.equal(["Saved", "Saved"]);
    });

    it("replaces none whose request has failed, as the server may have run it", async () => {
      const { define, nextRequest, outbox } = todoApp();
      const rename = define("rename", { coalesce: ({ id }) => id });
      rename({ id: "a", title: "One" });
      (await nextRequest()).fail();
      await nextTask();
      rename({ id: "a", title: "Two" });
      expect(outbox.getSnapshot().pending).to.have.length(2);
    });
  });

  describe("with replaceId", () => {
    it("reaches its own confirm, keys and values at any depth, and later calls", async () => {
      const { define, nextRequest, todos } = todoApp({ first: {} });
      const creation = define("add")({ id: "new-1", title: "Tea" });
      const note = define("note", { apply() {} });
      const untouched = { when: new Date(0), text: "not new-1", ratio: NaN };
      const inputWith = (id) => ({ list: [[id]], byId: { [id]: 1 }, map: new Map([[id, id]]), set: new Set([id]) });
      note({ ...inputWith("new-1"), untouched });
      const request = await nextRequest();
      request.replaceId("new-1", "42");
      request.accept();
      await creation;
      expect(todos.getState()).to.deep.equal({ 42: todo("Tea") });
      const pending = await nextRequest();
      expect(pending.input).to.deep.equal({ ...inputWith("42"), untouched });
      expect(pending.input.untouched).to.equal(untouched);
      pending.accept();
      note("new-1");
      expect((await nextRequest()).input).to.equal("42");
    });

    it("replaces no number, which could be an amount, and reports that", async () => {
      const { define, errors, nextRequest, outbox } = todoApp({ first: {} });
      const note = define("note", { apply() {} });
      note(-1);
      note({ amount: -1, title: "7" });
      const request = await nextRequest();
      request.replaceId(7, 7);
      request.replaceId("7", 7);
      request.replaceId(-1, 42);
      request.accept();
      await nextRequest();
      expect(outbox.getSnapshot().pending[0].input).to.deep.equal({ amount: -1, title: "7" });
      expect(errors.map(({ error }) => error.code)).to.deep.equal(["invalid-option"]);
    });

    it("has no effect from a try that then fails", async () => {
      const { define, nextRequest, outbox } = todoApp({ first: {} });
      define("add")({ id: "new-1", title: "Tea" });
      const request = await nextRequest();
      request.replaceId("new-1", 42);
      request.fail();
      await nextTask();
      outbox.retry();
      expect((await nextRequest()).input.id).to.equal("new-1");
    });
  });

  it("refuses wrong arguments at once", () => {
    const { define, outbox, registerStore, todos } = todoApp();
    const stranger = counterOn(setup().registerStore).store;
    const codeOf = (call) => {
      try {
        call();
      } catch (error) {
        return error.code;
      }
    };
    define("like");
    expect(codeOf(() => define("like"))).to.equal("already-registered");
    expect(codeOf(() => createOutbox([todos, stranger]))).to.equal("other-dispatcher");
    expect(codeOf(() => createOutbox([{}]))).to.equal("not-a-store");
    const invalid = [
      () => createOutbox([]),
      () => createOutbox(todos),
      () => createOutbox([todos], { pull() {} }),
      () => createOutbox([todos], { confirmBy: "echo" }),
      () => outbox.mutation("", { apply() {}, send() {} }),
      () => outbox.mutation("other"),
      () => outbox.mutation("other", { apply() {}, send() {}, undo: true }),
      () => outbox.view(counterOn(registerStore).store),
      () => outbox.pull(),
      () => outbox.open(undefined),
    ];
    expect(invalid.map(codeOf)).to.deep.equal(invalid.map(() => "invalid-option"));
  });
});
