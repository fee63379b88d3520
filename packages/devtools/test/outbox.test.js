import { expect } from "chai";
import { Rejection, createOutbox } from "lumenflux/outbox";
import { deferred } from "../../core/test/setup.js";
import { drained, stopOutboxes, todoApp } from "../../extensions/test/outbox/app.js";
import { cleanUpAfterEach, createApp, describeBoth, mount, textOf, until } from "./setup.js";

cleanUpAfterEach();
afterEach(stopOutboxes);

describe("a preview with an outbox", () => {
  it("shows an earlier view and list, while the real mutations are made, sent and confirmed", async () => {
    const { define, dispatcher, nextRequest, outbox, requests, todos, view } = todoApp();
    const read = () => [view.getSnapshot().a.likes, outbox.getSnapshot().pending.length];
    const like = define("like");
    const first = like("a");
    const earlier = dispatcher.snapshot();
    (await nextRequest()).accept();
    await first;

    dispatcher.preview(earlier);
    expect(read()).to.deep.equal([1, 1]);
    const calls = [like("a"), like("a")];
    for (const call of calls) {
      (await nextRequest()).accept();
      await call;
      expect(read()).to.deep.equal([1, 1]);
    }
    expect(todos.getState().a.likes).to.equal(3);
    dispatcher.preview();
    await drained(outbox);
    expect([...read(), new Set(requests.map(({ id }) => id)).size]).to.deep.equal([3, 0, 3]);
  });
});

/** An outbox on the counter. It records each amount that it sends, and waits for `replies[amount]`. */
function addOutbox({ counter }, replies = {}) {
  const outbox = createOutbox([counter]);
  const sent = [];
  const send = (amount) => (sent.push(amount), replies[amount]);
  const add = outbox.mutation("raise", { apply: counter.actions.add, send });
  function read() {
    const { pending, rejected } = outbox.getSnapshot();
    const counts = [counter, outbox.view(counter)].map((source) => source.getSnapshot().count);
    return `${counts[0]} confirmed, ${counts[1]} shown, ${pending.length} pending, ${rejected.length} rejected`;
  }
  return { outbox, add, sent, read, shows: (text) => until(() => read() === text) };
}

/** Makes 1, which is accepted, and 10, which is rejected. Resolves once the panel has a row for each cycle. */
async function acceptAndReject(app, ui) {
  const refusal = deferred();
  const saving = addOutbox(app, { 10: refusal.promise });
  const calls = [saving.add(1), saving.add(10)];
  await until(() => saving.sent.length === 2);
  refusal.reject(new Rejection("Too much"));
  await Promise.allSettled(calls);
  // The end of the slider is the present, so the rejection must not be the last cycle.
  app.box.actions.put("later");
  await until(() => positionOf(ui, "later"));
  return saving;
}

const positionOf = (ui, type) => ui.rows().findIndex((row) => textOf(row).includes(type)) + 1;

async function travel(ui, { shows }) {
  await ui.scrub(2);
  await shows("0 confirmed, 11 shown, 2 pending, 0 rejected");
  await ui.scrub(0);
  await shows("0 confirmed, 0 shown, 0 pending, 0 rejected");
  await ui.scrub(positionOf(ui, "@confirm"));
  await shows("1 confirmed, 11 shown, 1 pending, 0 rejected");
}

describeBoth("time travel with an outbox", (setup) => {
  it("names each mutation, shows the view as it was after each cycle, and sends nothing again", async () => {
    const app = setup();
    const saving = await acceptAndReject(app, app.ui);
    expect(textOf(app.ui.rows()[0])).to.include("raise");
    await travel(app.ui, saving);
    await app.ui.scrub(positionOf(app.ui, "@outbox/rejected"));
    await saving.shows("1 confirmed, 1 shown, 0 pending, 1 rejected");
    await saving.add(100);
    expect(saving.sent).to.deep.equal([1, 10, 100]);
  });
});

describe("a trace file with an outbox", () => {
  it("shows the views of another page as they were, and that page sends none of its mutations", async () => {
    const [writer, reader] = [createApp(), createApp()];
    const writing = mount({ dispatcher: writer.dispatcher });
    await writing.panel.updateComplete;
    await acceptAndReject(writer, writing);

    const saving = addOutbox(reader);
    const ui = mount({ dispatcher: reader.dispatcher });
    expect(await ui.importTrace(await writing.exportTrace())).to.equal("");
    await until(() => positionOf(ui, "later"));
    await travel(ui, saving);
    // A file holds only a description of an error, so the panel says that it cannot show a queue with a rejection.
    await ui.scrub(positionOf(ui, "@outbox/rejected"));
    await until(() => textOf(ui.one(".banners")).match(/@outbox(?!\/)/));
    await ui.scrub(2);
    await saving.add(100);
    expect([saving.sent, reader.counter.getState()]).to.deep.equal([[100], { count: 100 }]);
  });
});
