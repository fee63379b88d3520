import { expect } from "chai";
import { Rejection } from "lumenflux/outbox";
import { deferred, nextTask, rejection } from "../setup.js";
import { drained, stopOutboxes, todo, todoApp, when } from "./app.js";

const waiting = (outbox) => when(outbox, ({ status }) => status === "waiting");

describe("an outbox's requests", () => {
  afterEach(stopOutboxes);

  it("go one at a time, in order, each with an id of its own", async () => {
    const { define, nextRequest, requests } = todoApp();
    define("like")("a");
    define("toggle")("a");
    const first = await nextRequest();
    await nextTask();
    expect(requests).to.have.length(1);
    first.accept();
    const second = await nextRequest();
    expect([first.name, second.name]).to.deep.equal(["like", "toggle"]);
    expect(first.id).to.be.a("string").and.not.equal(second.id);
  });

  it("leave the event loop a turn between two, even if each is answered at once", async () => {
    const { define } = todoApp();
    const sent = [];
    const like = define("like", { send: () => void sent.push("like") });
    const [first, second] = [like("a"), like("a")];
    await first;
    for (let count = 0; count < 1000; count++) await undefined;
    expect(sent).to.have.length(1);
    await second;
  });

  it("end at a Rejection, which stays listed with its input until it is discarded", async () => {
    const { define, errors, nextRequest, outbox } = todoApp();
    const call = define("rename")({ id: "a", title: "Typed" });
    const request = await nextRequest();
    request.refuse("Too long", { cause: { field: "title" } });
    const error = await rejection(call);
    expect(error)
      .to.be.instanceOf(Rejection)
      .and.deep.include({ name: "Rejection", cause: { field: "title" } });
    const rejected = [{ id: request.id, name: "rename", input: { id: "a", title: "Typed" }, error }];
    expect(outbox.getSnapshot()).to.deep.equal({ status: "idle", error: undefined, pending: [], rejected });
    outbox.discard(request.id);
    expect([outbox.getSnapshot().rejected, errors]).to.deep.equal([[], []]);
  });

  it("are tried again with the same id, at retry() and at the online event", async () => {
    const { define, nextRequest, outbox, view } = todoApp();
    define("like")("a");
    const ids = new Set();
    for (const resume of [outbox.retry, () => window.dispatchEvent(new Event("online"))]) {
      const request = await nextRequest();
      const error = new TypeError("Failed to fetch");
      ids.add(request.id);
      expect(outbox.getSnapshot().status).to.equal("sending");
      request.fail(error);
      expect(await waiting(outbox)).to.include({ error });
      expect(view.getSnapshot().a.likes).to.equal(1);
      resume();
    }
    const last = await nextRequest();
    last.accept();
    expect(ids.add(last.id).size).to.equal(1);
    expect(await drained(outbox)).to.include({ status: "idle", error: undefined });
  });

  it("wait longer after each failure, up to 30 s, by a random part of that", async () => {
    const { define, nextRequest, outbox } = todoApp();
    const { setTimeout } = window;
    const timers = [];
    window.setTimeout = (callback, delay) => -timers.push({ callback, delay });
    try {
      define("like")("a");
      for (let count = 0; count < 8; count++) {
        (await nextRequest()).fail();
        await waiting(outbox);
        timers.at(-1).callback();
      }
    } finally {
      window.setTimeout = setTimeout;
    }
    const shares = [1, 2, 4, 8, 16, 30, 30, 30].map((seconds, index) => timers[index].delay / (seconds * 1000));
    for (const share of shares) expect(share).to.be.within(0.5, 1);
    expect(new Set(shares).size).to.be.above(1);
  });

  it("go on past one that is discarded, whether it hangs or waits", async () => {
    const { define, nextRequest, outbox, todos, view } = todoApp();
    const like = define("like");
    const [hanging] = [like("a"), like("a"), like("a")];
    const first = await nextRequest();
    outbox.discard(first.id);
    expect([first.signal.aborted, view.getSnapshot().a.likes]).to.deep.equal([true, 2]);
    expect(await rejection(hanging)).to.include({ name: "AbortError" });
    const second = await nextRequest();
    first.accept();
    second.fail();
    await waiting(outbox);
    outbox.discard(second.id);
    expect(outbox.getSnapshot()).to.include({ status: "sending", error: undefined });
    (await nextRequest()).accept();
    await drained(outbox);
    expect(todos.getState().a.likes).to.equal(1);
  });

  it("are followed by a pull after a discarded one, which the server may have run", async () => {
    const { define, nextRequest, outbox, view } = todoApp({ canPull: true });
    define("like")("a");
    outbox.discard((await nextRequest()).id);
    (await nextRequest()).accept({ a: todo("Tea", { likes: 1 }) });
    await when(view, ({ a }) => a.likes === 1);
  });

  for (const [name, stop] of [
    ["off()", ({ outbox }) => outbox.off()],
    ["a reset", ({ dispatcher, todos }) => dispatcher.reset({ except: [todos] })],
  ]) {
    it(`stop at ${name}, and a late reply changes nothing`, async () => {
      const app = todoApp({ canPull: true });
      const like = app.define("like");
      const calls = [like("a"), like("a")];
      const request = await app.nextRequest();
      calls.push(app.outbox.pull());
      stop(app);
      expect([request.signal.aborted, app.view.getSnapshot().a.likes]).to.deep.equal([true, 0]);
      for (const call of calls) expect(await rejection(call)).to.include({ name: "AbortError" });
      request.accept();
      await nextTask();
      expect([app.requests.length, app.todos.getState().a.likes, app.errors]).to.deep.equal([1, 0, []]);
      expect(app.outbox.getSnapshot()).to.deep.include({ status: "idle", pending: [] });
    });
  }

  it("are not made after off(), which also removes the outbox's store", async () => {
    const { define, dispatcher, outbox, view } = todoApp();
    const like = define("like");
    outbox.off();
    expect(await rejection(like("a"))).to.include({ name: "AbortError" });
    expect(view.getSnapshot().a.likes).to.equal(0);
    expect(dispatcher.snapshot()).to.have.all.keys("todos");
  });

  it("do not include a mutation that was still waiting for the dispatcher at a reset", async () => {
    const { define, dispatcher, nextRequest, registerStore } = todoApp();
    const busy = registerStore({ init: () => 0, actions: { wait: nextTask } });
    const rename = define("rename");
    busy.actions.wait();
    const former = rename({ id: "a", title: "Former user" });
    await dispatcher.reset();
    rename({ id: "a", title: "Next user" });
    expect((await nextRequest()).input.title).to.equal("Next user");
    expect(await rejection(former)).to.include({ name: "AbortError" });
  });

  it("never hold the mutations of one key under the next, even while the dispatcher is busy", async () => {
    const { define, dispatcher, nextRequest, outbox, registerStore, requests } = todoApp({ canPull: true });
    const busy = registerStore({ init: () => 0, actions: { wait: (promise) => promise } });
    const pause = deferred();
    await outbox.open(`former-${Math.random()}`);
    define("like")("a");
    await nextRequest();
    busy.actions.wait(pause.promise);
    outbox.open(`next-${Math.random()}`);
    const pulled = outbox.pull();
    (await nextRequest()).accept({});
    expect(requests.map(({ name }) => name)).to.deep.equal(["like", "pull"]);
    pause.resolve();
    await Promise.all([pulled, dispatcher.settled()]);
    expect(outbox.getSnapshot().pending).to.deep.equal([]);
  });

  it("are neither lost nor repeated by a restore or a hydrate of a snapshot", async () => {
    const { define, dispatcher, nextRequest, outbox, view } = todoApp();
    const empty = dispatcher.snapshot();
    const call = define("like")("a");
    const withPending = dispatcher.snapshot();
    await dispatcher.restore(empty);
    await dispatcher.hydrate(empty);
    expect(view.getSnapshot().a.likes).to.equal(1);
    (await nextRequest()).accept();
    await call;
    await dispatcher.restore(withPending);
    expect(outbox.getSnapshot().pending).to.deep.equal([]);
  });
});
