import { expect } from "chai";
import { collect, nextTask, rejection } from "../setup.js";
import { drained, stopOutboxes, todo, todoApp, when } from "./app.js";

const withLikes = (likes) => ({ a: todo("Tea", { likes }) });

/** The numbers of likes that a view shows from now on, without repeats. */
function followLikes(view) {
  const seen = collect(view.subscribeTo.All);
  return () => seen.map(({ a }) => a.likes).filter((likes, index, all) => likes !== all[index - 1]);
}

describe("outbox.pull", () => {
  afterEach(stopOutboxes);

  it("waits for a request whose outcome is unknown, and holds back the next", async () => {
    const { define, nextRequest, outbox, requests, view } = todoApp({ canPull: true });
    const like = define("like");
    const shown = followLikes(view);
    like("a");
    like("a");
    (await nextRequest()).fail();
    const pulled = outbox.pull();
    await nextTask();
    outbox.retry();
    (await nextRequest()).accept();
    const pull = await nextRequest();
    await nextTask();
    expect(requests.map(({ name }) => name)).to.deep.equal(["like", "like", "pull"]);
    pull.accept(withLikes(11));
    await pulled;
    (await nextRequest()).accept();
    await drained(outbox);
    expect(shown()).to.deep.equal([1, 2, 12]);
  });

  it("serves the calls that wait with one request, and a call during that with another", async () => {
    const { nextRequest, outbox, requests, todos } = todoApp({ canPull: true });
    const early = [outbox.pull(), outbox.pull()];
    const first = await nextRequest();
    const late = outbox.pull();
    first.accept(withLikes(1));
    await Promise.all(early);
    (await nextRequest()).accept(withLikes(2));
    await late;
    expect([requests.length, todos.getState().a.likes]).to.deep.equal([2, 2]);
  });

  it("gives a failure to its caller, or else to onError, and sending goes on", async () => {
    const { define, errors, nextRequest, outbox } = todoApp({ canPull: true });
    const awaited = rejection(outbox.pull());
    (await nextRequest()).fail(new Error("Awaited"));
    expect((await awaited).message).to.equal("Awaited");
    outbox.pull();
    define("like")("a");
    (await nextRequest()).fail(new Error("Ignored"));
    expect((await nextRequest()).name).to.equal("like");
    expect(errors.map(({ error }) => error.message)).to.deep.equal(["Ignored"]);
  });

  it("stores nothing after a reset", async () => {
    const { dispatcher, nextRequest, outbox, todos } = todoApp({ canPull: true });
    const pulled = rejection(outbox.pull());
    const request = await nextRequest();
    request.accept(withLikes(9));
    dispatcher.reset();
    expect(await pulled).to.include({ name: "AbortError" });
    expect([request.signal.aborted, todos.getState().a.likes]).to.deep.equal([true, 0]);
  });
});

describe("outbox.receive", () => {
  afterEach(stopOutboxes);

  it("stops applying what a push includes in the same cycle, and skips its confirm", async () => {
    const { define, nextRequest, outbox, todos, view } = todoApp();
    const like = define("like");
    const shown = followLikes(view);
    const first = like("a");
    like("a");
    const request = await nextRequest();
    outbox.receive(() => todos.actions.like("a"), { includes: request.id });
    expect(view.getSnapshot().a.likes).to.equal(2);
    request.accept("Reply");
    expect(await first).to.equal("Reply");
    expect([todos.getState().a.likes, outbox.getSnapshot().pending.length]).to.deep.equal([1, 1]);
    expect(shown()).to.deep.equal([1, 2]);
  });

  it("ignores an id that is not pending here", () => {
    const { define, outbox, todos, view } = todoApp();
    define("like")("a");
    outbox.receive(() => todos.actions.like("a"), { includes: "another-client" });
    expect(view.getSnapshot().a.likes).to.equal(2);
  });

  it("includes nothing if its actions fail", async () => {
    const { define, nextRequest, outbox, todos, view } = todoApp();
    define("like")("a");
    const { id } = await nextRequest();
    await rejection(outbox.receive(() => todos.actions.like("missing"), { includes: id }));
    expect(view.getSnapshot().a.likes).to.equal(1);
  });
});

describe('an outbox with confirmBy: "push"', () => {
  afterEach(stopOutboxes);

  async function answeredTwice() {
    const app = todoApp({ confirmBy: "push", canPull: true });
    const like = app.define("like");
    const shown = followLikes(app.view);
    const calls = [like("a"), like("a")];
    for (let count = 0; count < 2; count++) (await app.nextRequest()).accept();
    await Promise.all(calls);
    return { ...app, like, shown };
  }

  it("keeps answered mutations applied until a push includes them or a later one", async () => {
    const { outbox, requests, shown, todos } = await answeredTwice();
    expect(todos.getState().a.likes).to.equal(0);
    expect(outbox.getSnapshot()).to.include({ status: "idle" }).and.have.property("pending").with.length(2);
    outbox.receive(() => todos.actions.loaded(withLikes(2)), { includes: requests[1].id });
    expect([outbox.getSnapshot().pending, shown()]).to.deep.equal([[], [1, 2]]);
  });

  it("ends them with a pull that begins after their replies", async () => {
    const { like, nextRequest, outbox, shown } = await answeredTwice();
    outbox.pull();
    const pull = await nextRequest();
    like("a");
    pull.accept(withLikes(2));
    await when(outbox, ({ pending }) => pending.length === 1);
    expect(shown()).to.deep.equal([1, 2, 3]);
  });
});
