// Each `todoApp` stands for a page, and `outbox.off()` for its end. test-node/outbox-tabs.test.js has real tabs.
import { expect } from "chai";
import { Rejection } from "lumenflux/outbox";
import { deferred, rejection, until } from "../setup.js";
import { storesFiles, withFiles } from "../stores-files.js";
import { drained, stopOutboxes, todo, todoApp, when } from "./app.js";
import { failReads, failWrites, frozenRows, putRows, readRows, restoreDatabase, watchRows } from "./database.js";

const NAMES = ["add", "like", "rename", "toggle"];
const pendingOf = ({ outbox }) => outbox.getSnapshot().pending;
const titlesOf = (mutations) => mutations.map(({ input }) => input.title);
const codesOf = ({ errors }) => errors.map(({ error }) => error.code);

describe("a saved outbox", () => {
  let key;
  beforeEach(() => (key = `user-${Math.random()}`));
  afterEach(() => {
    stopOutboxes();
    restoreDatabase();
  });

  /** An application with the mutations in `names`, which has not opened a key. */
  function createPage({ names = NAMES, ...options } = {}) {
    const app = todoApp(options);
    const mutations = Object.fromEntries(names.map((name) => [name, app.define(name)]));
    return { ...app, ...mutations, retitle: (title) => mutations.rename({ id: "a", title }) };
  }

  async function openPage(options, openedKey = key) {
    const page = createPage(options);
    await page.outbox.open(openedKey);
    return page;
  }

  /** A page makes mutations, and ends during its first request, which this returns. */
  async function leaveBehind(makeMutations) {
    const page = await openPage();
    makeMutations(page);
    const request = await page.nextRequest();
    page.outbox.off();
    return request;
  }

  /** Accepts requests until none is pending, and returns them. */
  async function acceptAll(page) {
    const accepted = [];
    for (let count = pendingOf(page).length; count > 0; count--) {
      accepted.push(await page.nextRequest());
      accepted.at(-1).accept();
    }
    await drained(page.outbox);
    return accepted;
  }

  /** What a page would find if this one ended now. */
  async function reload(page, options) {
    page.outbox.off();
    return openPage(options);
  }

  describe("across pages", () => {
    it("has the earlier mutations back when open resolves, in their order and with their ids", async () => {
      const first = await openPage();
      const titles = Array.from({ length: 20 }, (_, index) => `Title ${index}`);
      for (const title of titles) first.retitle(title);
      const made = pendingOf(first);

      const second = await reload(first);
      expect(pendingOf(second)).to.deep.equal(made);
      expect([second.view.getSnapshot().a.title, second.todos.getState().a.title]).to.deep.equal(["Title 19", "Tea"]);
      expect((await acceptAll(second)).map(({ id }) => id)).to.deep.equal(made.map(({ id }) => id));
      expect([await readRows(key), first.errors, second.errors]).to.deep.equal([[], [], []]);
    });

    it("takes each mutation once, however often the same key is opened", async () => {
      await leaveBehind(({ like }) => like("a"));
      const page = createPage();
      await Promise.all([page.outbox.open(key), page.outbox.open(key)]);
      const request = await page.nextRequest();
      await page.outbox.open(key);
      expect([page.view.getSnapshot().a.likes, request.signal.aborted]).to.deep.equal([1, false]);
    });

    withFiles("keeps a File, a Date and a Map in an input", async () => {
      const photo = new File(["thé 🍵"], "tea.txt", { type: "text/plain" });
      const fields = { due: new Date(5), tags: new Map([["hot", 1n]]) };
      await leaveBehind(({ add }) => add({ id: "b", title: "Photo", photo, ...fields }));
      const { input } = await (await openPage()).nextRequest();
      expect(input).to.deep.include(fields);
      expect(input.photo).to.be.instanceOf(File).and.include({ name: "tea.txt", type: "text/plain" });
      expect(await input.photo.text()).to.equal("thé 🍵");
    });

    it("refuses at the call an input that cannot be cloned, and queues nothing", async () => {
      const page = await openPage();
      const error = await rejection(page.add({ id: "b", title: "Scones", onDone() {} }));
      expect(error).to.be.instanceOf(TypeError).and.include({ code: "uncloneable-input" });
      expect(error.message).to.include('Mutation "add" cannot be saved');
      expect([pendingOf(page), page.view.getSnapshot()]).to.deep.equal([[], { a: todo("Tea") }]);
    });

    it("has saved a mutation, as sent, by the time of its request", async () => {
      const saved = watchRows();
      const { define } = await openPage({ names: [] });
      const like = define("like", { send: (_, { id }) => saved.get(id)?.isSent });
      expect(await Promise.all([like("a"), like("a"), like("a")])).to.deep.equal([true, true, true]);
    });

    it("has deleted a mutation by the time that a store takes its change", async () => {
      const { like, nextRequest, todos } = await openPage();
      const saved = watchRows();
      const counts = [];
      todos.subscribeTo.All(() => counts.push(saved.size));
      const call = like("a");
      const request = await nextRequest();
      counts.push(saved.size);
      request.accept();
      await call;
      expect(counts).to.deep.equal([1, 0]);
    });

    it("keeps only the last input of calls that have coalesced", async () => {
      const first = await openPage({ names: [] });
      const rename = first.define("rename", { coalesce: ({ id }) => id });
      first.define("like")("a");
      rename({ id: "a", title: "Sc" });
      await first.nextRequest();
      rename({ id: "a", title: "Scones" });
      expect(pendingOf(await reload(first)).map(({ input }) => input)).to.deep.equal([
        "a",
        { id: "a", title: "Scones" },
      ]);
    });

    it("lists a rejected mutation on each page, unsent, until it is discarded", async () => {
      let page = await openPage();
      const call = page.retitle("Typed");
      const request = await page.nextRequest();
      request.refuse("Too long", { cause: { field: "title" } });
      await rejection(call);

      for (let count = 0; count < 2; count++) {
        page = await reload(page);
        const { pending, rejected } = page.outbox.getSnapshot();
        expect([pending, titlesOf(rejected), rejected[0].id]).to.deep.equal([[], ["Typed"], request.id]);
        expect(rejected[0].error)
          .to.be.instanceOf(Rejection)
          .and.deep.include({ message: "Too long", cause: { field: "title" } });
        expect(page.view.getSnapshot().a.title).to.equal("Tea");
        page.like("a");
        expect((await acceptAll(page))[0].name).to.equal("like");
      }
      page.outbox.discard(request.id);
      expect((await reload(page)).outbox.getSnapshot().rejected).to.deep.equal([]);
    });

    it("keeps a rejection whose cause cannot be cloned, without that cause", async () => {
      const first = await openPage();
      const call = first.like("a");
      (await first.nextRequest()).refuse("Forbidden", { cause: new Response() });
      await rejection(call);
      const [{ error }] = (await reload(first)).outbox.getSnapshot().rejected;
      expect([error.message, error.cause, first.errors]).to.deep.equal(["Forbidden", undefined, []]);
    });

    it("has the server's id in the saved inputs once a reply has named it", async () => {
      const first = await openPage();
      const creation = first.add({ id: "new-1", title: "Scones" });
      first.like("new-1");
      first.rename({ id: "new-1", title: "Jam" });
      const request = await first.nextRequest();
      request.replaceId("new-1", 42);
      request.accept();
      await creation;
      expect(pendingOf(await reload(first)).map(({ input }) => input)).to.deep.equal([42, { id: 42, title: "Jam" }]);
    });

    it("does not apply again what a push had included before the page ended", async () => {
      const first = await openPage();
      first.like("a");
      const { id } = await first.nextRequest();
      const pushed = { a: todo("Tea", { likes: 1 }) };
      await first.outbox.receive(() => first.todos.actions.loaded(pushed), { includes: id });

      const second = await reload(first, { first: pushed });
      expect(second.view.getSnapshot().a.likes).to.equal(1);
      await acceptAll(second);
      expect(second.todos.getState().a.likes).to.equal(1);
    });

    it("saves the mutations that were made before open", async () => {
      const first = createPage();
      first.retitle("Sent");
      first.retitle("Queued");
      const request = await first.nextRequest();
      await first.outbox.open(key);
      expect([titlesOf(pendingOf(first)), request.signal.aborted]).to.deep.equal([["Sent", "Queued"], false]);
      expect(pendingOf(first)).to.deep.equal(pendingOf(await reload(first)));
    });

    it("sends the earlier page's mutations before one that is made while it opens", async () => {
      await leaveBehind(({ retitle }) => [retitle("First"), retitle("Second")]);
      const page = createPage();
      const opening = page.outbox.open(key);
      page.retitle("Third");
      await opening;
      expect(titlesOf(await acceptAll(page))).to.deep.equal(["First", "Second", "Third"]);
    });

    it("leaves the mutations for the next page when it is turned off while it opens", async () => {
      await leaveBehind(({ like }) => like("a"));
      const brief = createPage();
      const opening = brief.outbox.open(key);
      brief.outbox.off();
      await opening;
      expect([pendingOf(await openPage()).length, brief.requests, brief.errors]).to.deep.equal([1, [], []]);
    });
  });

  describe("with a mutation whose name is not defined", () => {
    beforeEach(() => leaveBehind(({ like, toggle }) => [toggle("a"), like("a")]));

    it("keeps it, and waits with an error that names it", async () => {
      const page = await openPage({ names: ["like"] });
      const { status, error } = page.outbox.getSnapshot();
      expect([status, error.code]).to.deep.equal(["waiting", "unknown-mutation"]);
      expect(error.message).to.include('"toggle"');
      expect(page.view.getSnapshot().a).to.deep.equal(todo("Tea", { likes: 1 }));
      expect(pendingOf(await reload(page)).map(({ name }) => name)).to.deep.equal(["toggle", "like"]);
      expect(page.requests).to.deep.equal([]);
    });

    it("shows it and goes on once it is defined", async () => {
      const page = await openPage({ names: ["like"] });
      page.define("toggle");
      expect(page.view.getSnapshot().a.done).to.equal(true);
      expect(page.outbox.getSnapshot()).to.include({ status: "sending", error: undefined });
      expect((await acceptAll(page)).map(({ name }) => name)).to.deep.equal(["toggle", "like"]);
    });

    it("goes on once it is discarded", async () => {
      const page = await openPage({ names: ["like"] });
      page.outbox.discard(pendingOf(page)[0].id);
      expect((await acceptAll(page)).map(({ name }) => name)).to.deep.equal(["like"]);
      expect(await readRows(key)).to.deep.equal([]);
    });
  });

  describe("with a mutation that another page may have sent", () => {
    const withLikes = (likes) => ({ a: todo("Tea", { likes }) });
    beforeEach(() => leaveBehind(({ like }) => like("a")));

    it("pulls after the reply in place of confirming, as the store may hold the change already", async () => {
      const { nextRequest, outbox, todos } = await openPage({ canPull: true, first: withLikes(1) });
      (await nextRequest()).accept();
      const pull = await nextRequest();
      expect([pull.name, todos.getState()]).to.deep.equal(["pull", withLikes(1)]);
      pull.accept(withLikes(1));
      await drained(outbox);
      expect(outbox.view(todos).getSnapshot()).to.deep.equal(withLikes(1));
    });

    it("goes on sending while that pull fails, shows every change, and tries the pull again", async () => {
      let isDown = true;
      const { define, outbox, todos, view } = await openPage({
        names: [],
        pull: () => (isDown ? Promise.reject(new Error("No data")) : withLikes(2)),
        onPull: (data) => todos.actions.loaded(data),
      });
      const like = define("like", { send: () => "accepted" });
      const { error } = await when(outbox, ({ status }) => status === "waiting");
      expect([error.message, view.getSnapshot()]).to.deep.equal(["No data", withLikes(1)]);

      expect(await like("a")).to.equal("accepted");
      expect([view.getSnapshot(), todos.getState()]).to.deep.equal([withLikes(2), withLikes(0)]);
      isDown = false;
      expect(await drained(outbox)).to.include({ status: "idle", error: undefined });
      expect(view.getSnapshot()).to.deep.equal(withLikes(2));
    });

    it("confirms it if there is no pull", async () => {
      const page = await openPage();
      await acceptAll(page);
      expect(page.todos.getState()).to.deep.equal(withLikes(1));
    });
  });

  describe("beside another tab", () => {
    /** Returns once the clock has moved on, so that the next mutation is later than the last one of any tab. */
    const nextMillisecond = (now = Date.now()) => until(() => Date.now() > now + 1);

    it("leaves that tab's mutations to it, and merges them by time when it ends", async () => {
      const [leaving, staying] = [await openPage(), await openPage()];
      for (const [index, page] of [staying, leaving, leaving, staying, leaving, staying].entries()) {
        page.retitle(String(index));
        await nextMillisecond();
      }
      await until(async () => (await readRows(key)).length === 6);
      const third = await openPage();
      expect([pendingOf(third), titlesOf(pendingOf(staying))]).to.deep.equal([[], ["0", "3", "5"]]);
      third.outbox.off();

      leaving.outbox.off();
      await when(staying.outbox, ({ pending }) => pending.length === 6);
      expect(titlesOf(await acceptAll(staying)).join("")).to.equal("012345");
      expect(await readRows(key)).to.deep.equal([]);
    });

    it("keeps its request in flight at the front, ahead of an older one that it takes over", async () => {
      const [leaving, staying] = [await openPage(), await openPage()];
      leaving.retitle("Older");
      await leaving.nextRequest();
      await nextMillisecond();
      staying.retitle("In flight");
      await staying.nextRequest();
      leaving.outbox.off();
      const { pending } = await when(staying.outbox, ({ pending }) => pending.length === 2);
      expect(titlesOf(pending)).to.deep.equal(["In flight", "Older"]);
    });
  });

  describe("without Web Locks", () => {
    beforeEach(() => Object.defineProperty(navigator, "locks", { value: undefined, configurable: true }));
    afterEach(() => delete navigator.locks);

    it("confirms its own mutation as usual when no pull has come in between", async () => {
      const page = await openPage({ canPull: true });
      const call = page.like("a");
      (await page.nextRequest()).accept();
      await call;
      expect([page.todos.getState().a.likes, page.outbox.getSnapshot().pending]).to.deep.equal([1, []]);
    });

    it("pulls after its own mutation, which a tab that has opened since may have sent first", async () => {
      const first = await openPage({ canPull: true });
      first.outbox.pull();
      const earlyPull = await first.nextRequest();
      const call = first.like("a");
      await until(async () => (await readRows(key)).length);
      await acceptAll(await openPage());
      const onServer = { a: todo("Tea", { likes: 1 }) };
      earlyPull.accept(onServer);

      (await first.nextRequest()).accept();
      await call;
      expect(first.todos.getState()).to.deep.equal(onServer);
      (await first.nextRequest()).accept(onServer);
      await drained(first.outbox);
      expect(first.view.getSnapshot()).to.deep.equal(onServer);
    });
  });

  describe("and the next user", () => {
    it("shows and sends nothing of another key, and gets it back with that key", async () => {
      const page = await openPage();
      const call = page.retitle("Ann's");
      const request = await page.nextRequest();
      await page.outbox.open(`${key}-bob`);
      expect([request.signal.aborted, pendingOf(page)]).to.deep.equal([true, []]);
      expect(await rejection(call)).to.include({ name: "AbortError" });
      page.retitle("Bob's");
      expect((await page.nextRequest()).input.title).to.equal("Bob's");

      await page.outbox.open(key);
      expect(await page.nextRequest()).to.include({ id: request.id });
      expect(titlesOf(pendingOf(page))).to.deep.equal(["Ann's"]);
      expect(titlesOf(await readRows(`${key}-bob`))).to.deep.equal(["Bob's"]);
    });

    it("closes the key at a reset, and keeps what is saved for its next open", async () => {
      const page = await openPage();
      page.retitle("Ann's");
      const request = await page.nextRequest();
      page.retitle("Ann's last");
      await page.dispatcher.reset();
      request.accept();
      page.retitle("A guest's");
      expect(titlesOf(await acceptAll(page))).to.deep.equal(["A guest's"]);

      await page.outbox.open(key);
      expect(titlesOf(await acceptAll(page))).to.deep.equal(["Ann's", "Ann's last"]);
    });

    it("neither saves nor sends the former key's mutations while a busy dispatcher still holds them", async () => {
      const page = await openPage({ canPull: true });
      page.retitle("Ann's");
      await page.nextRequest();
      const gate = deferred();
      page.registerStore({ init: () => 0, actions: { wait: () => gate.promise } }).actions.wait();

      await page.outbox.open(`${key}-bob`);
      page.outbox.pull();
      expect((await page.nextRequest()).name).to.equal("pull");
      expect(await readRows(`${key}-bob`)).to.deep.equal([]);
      gate.resolve();
    });
  });

  describe("and its format", () => {
    const rowsUnderKey = (rows) => rows.map(([[, id], row]) => [[key, id], row]);

    it("opens the frozen rows of version 1 whole", async () => {
      await putRows(rowsUnderKey(frozenRows));
      const page = await openPage({ canPull: true });
      const { pending, rejected } = page.outbox.getSnapshot();
      expect(pending).to.deep.equal([
        { id: "m4", name: "like", input: "a" },
        { id: "m3", name: "toggle", input: "a" },
        { id: "m2", name: "add", input: { id: "b", title: "Thé 🍵" } },
        { id: "m1", name: "like", input: "b" },
      ]);
      expect(rejected).to.have.length(1);
      expect(rejected[0]).to.deep.include({ id: "m5", name: "rename", input: { id: "a", title: "" } });
      expect(rejected[0].error).to.deep.include({ message: "A title is needed", cause: { field: "title" } });
      // A push has included the first like.
      expect(page.view.getSnapshot()).to.deep.equal({
        a: todo("Tea", { done: true }),
        b: todo("Thé 🍵", { likes: 1 }),
      });

      // The pull waits for the two that were sent, and for no other.
      const sent = [];
      for (let count = 0; count < 3; count++) {
        const request = await page.nextRequest();
        sent.push(request.id ?? request.name);
        request.accept({});
      }
      expect(sent).to.deep.equal(["m4", "m3", "pull"]);
    });

    it("writes the rows of version 1 just as they are frozen", async () => {
      await putRows(rowsUnderKey(frozenRows));
      await openPage();
      const rows = await readRows(key);
      const { owner } = rows[0];
      expect(owner).to.not.equal("tab-1");
      expect(rows).to.deep.equal(frozenRows.map(([, row]) => ({ ...row, owner })));
    });

    it("leaves the rows of a later version alone", async () => {
      const [place, row] = rowsUnderKey(frozenRows).at(-1);
      const later = { ...row, version: 2, priority: "high" };
      await putRows([[place, later]]);
      const page = await openPage();
      expect(pendingOf(page)).to.deep.equal([]);
      page.like("a");
      await acceptAll(page);
      expect([await readRows(key), page.errors]).to.deep.equal([[later], []]);
    });
  });

  describe("on a storage that fails", () => {
    it("reports that once, with the key and the cause, and still sends", async () => {
      const page = await openPage();
      failWrites();
      for (let count = 0; count < 3; count++) page.like("a");
      await acceptAll(page);
      expect([page.todos.getState().a.likes, codesOf(page)]).to.deep.equal([3, ["storage-failed"]]);
      expect(page.errors[0].error.message).to.include(key).and.include("QuotaExceededError");
    });

    it("saves a small mutation whose second try has waited behind a later large one", async () => {
      const page = createPage();
      await page.outbox.open(key);
      page.retitle("first");
      await page.nextRequest();
      let [largeCount, largeWrites] = [0, 0];
      const { put } = IDBObjectStore.prototype;
      // As Chromium does, it refuses each write that starts while a large one is under way.
      IDBObjectStore.prototype.put = function (row, rowKey) {
        const { transaction } = this;
        if (row.input.title === "large") {
          largeWrites++;
          transaction.addEventListener("abort", () => {
            largeWrites--;
            if (++largeCount === 2) page.retitle("large");
          });
        }
        if (largeWrites) transaction.commit = transaction.abort;
        return put.call(this, row, rowKey);
      };
      page.retitle("large");
      page.retitle("small");
      await until(async () => (await readRows(key)).some(({ input }) => input.title === "small"));
      expect(largeCount).to.be.above(2);
    });

    it("saves the other mutations when one does not fit", async () => {
      const first = await openPage();
      failWrites(({ input }) => input.title === "Large");
      for (const title of ["Before", "Large", "After"]) first.retitle(title);
      await first.nextRequest();
      expect(titlesOf(pendingOf(await reload(first)))).to.deep.equal(["Before", "After"]);
    });

    const photo = new File(["x"], "tea.png");
    const chosen = new DataTransfer();
    chosen.items.add(photo);
    class Attachment {
      file = photo;
    }
    for (const [where, attached] of Object.entries({
      "by itself": photo,
      "in a FileList": chosen.files,
      "in a Map": new Map([["front", [photo]]]),
      "in a class instance": new Attachment(),
    })) {
      it(`sends a file ${where} and saves the mutations around it, even where the browser stores no file`, async () => {
        const first = await openPage();
        const titles = ["Before", "Photo", "Between", "Photo", "After"];
        for (const title of titles) first.rename({ id: "a", title, attached: title === "Photo" && attached });
        const request = await first.nextRequest();
        expect(codesOf(first)).to.deep.equal(storesFiles ? [] : ["storage-failed"]);
        const saved = titles.filter((title) => storesFiles || title !== "Photo");
        expect(titlesOf(await readRows(key))).to.deep.equal(saved);
        request.accept();
        await when(first.outbox, ({ pending }) => pending.length < titles.length);
        expect(titlesOf([request, ...(await acceptAll(first))])).to.deep.equal(titles);
      });
    }

    it("saves what it could not with the next change, once there is room", async () => {
      const first = await openPage();
      failWrites();
      first.retitle("No room");
      await first.nextRequest();
      restoreDatabase();
      first.retitle("Room");
      expect(titlesOf(pendingOf(await reload(first)))).to.deep.equal(["No room", "Room"]);
    });

    it("opens and sends if it cannot read, and leaves the rows for a page that can", async () => {
      await leaveBehind(({ retitle }) => retitle("Earlier"));
      failReads();
      const page = await openPage();
      restoreDatabase();
      page.retitle("Later");
      expect([titlesOf(await acceptAll(page)), codesOf(page)]).to.deep.equal([["Later"], ["storage-failed"]]);
      expect(titlesOf(pendingOf(await reload(page)))).to.deep.equal(["Earlier"]);
    });

    it("lets no third tab take the mutations that it has taken over and cannot write", async () => {
      await leaveBehind(({ like }) => like("a"));
      failWrites();
      const [second, third] = [await openPage(), await openPage()];
      expect([pendingOf(second).length, pendingOf(third).length]).to.deep.equal([1, 0]);
      second.outbox.off();
      await when(third.outbox, ({ pending }) => pending.length === 1);
    });
  });
});
