import assert from "node:assert/strict";
import { it } from "node:test";
import { deferred, until } from "../../test/setup.js";
import { INSECURE_HOST, createAccount } from "./site.js";
import { createUser, once } from "./tabs.js";

const namesOf = (requests) => [...new Set(requests.map(({ name }) => name))];

/** Each ends a tab, and gives the next one. */
const endings = {
  reload: (tab) => tab.reload().then(() => tab),
  close: (tab, open) => tab.close().then(open),
  crash: (tab, open) => tab.crash().then(open),
};

export function itSurvives(profile, ending, pull) {
  it(`sends once what was made offline or lost its reply, after a ${ending}, ${pull ? "with" : "without"} pull`, async (t) => {
    const { account, open } = createUser(t, profile, { pull, storage: "indexedDB" });
    const first = await open();
    await first.vote("online");
    await first.drain();
    await first.call("flush");
    account.network = () => "lose-reply";
    await first.vote("unanswered", "refused", "offline");
    await first.when(({ status }) => status === "waiting");
    account.network = () => "down";

    const second = await endings[ending](first, open);
    const { pending, view } = await second.when(({ pending }) => pending.length);
    assert.deepEqual(pending, ["unanswered", "refused", "offline"]);
    assert.deepEqual(view, once("online", ...pending));
    // The new page may get data that holds the unanswered vote, as from a server that renders it.
    if (pull) await second.call("load", account.votes);
    account.network = () => "up";
    const { store, rejected, doubled, errors } = await second.drain();
    const expected = once("online", "unanswered", "offline");
    assert.deepEqual([account.votes, store, rejected, doubled, errors], [expected, expected, ["refused"], [], []]);
  });
}

export function itIsTakenOver(profile, ending) {
  it(`is taken over by exactly one of the other tabs after a ${ending}`, async (t) => {
    const { account, open } = createUser(t, profile);
    account.network = () => "down";
    const [older, leaving] = [await open(), await open()];
    await leaving.vote("a", "b");
    await until(() => account.requests.length);
    const others = [older, await open()];
    const pendingInOthers = () => Promise.all(others.map(async (tab) => (await tab.read()).pending.join("")));
    assert.deepEqual(await pendingInOthers(), ["", ""]);

    await leaving[ending]();
    await until(async () => (await pendingInOthers()).includes("ab"));
    const heir = others[(await pendingInOthers()).indexOf("ab")];
    // By the time that a later vote is written, the heir has written those two and let go of the former tab's lock.
    await heir.vote("c");
    account.network = () => "up";
    for (const tab of others) await tab.drain();
    const senders = new Set(account.requests.map(({ tab }) => tab));
    assert.deepEqual([account.votes, senders], [once("a", "b", "c"), new Set([leaving.name, heir.name])]);
  });
}

export function itOpensWhole(profile, reloads) {
  it("has the former page's mutations back when open resolves after a reload", async (t) => {
    const { account, open } = createUser(t, profile);
    account.network = () => "down";
    const tab = await open();
    const names = [];
    while (names.length < reloads) {
      names.push(`vote-${names.length}`);
      await tab.vote(names.at(-1));
      await tab.reload();
      assert.deepEqual((await tab.read()).pendingAtOpen, names);
    }
  });
}

export function itSignsOut(profile) {
  it("sends nothing as the next user after a sign-out, and the rest when the first one returns", async (t) => {
    const { account: ann, open } = createUser(t, profile);
    const bob = createAccount();
    const reply = deferred();
    ann.network = () => reply.promise;
    const tab = await open();
    await tab.vote("in flight", "queued");
    await until(() => ann.requests.length);

    await tab.call("signIn", bob.name);
    reply.resolve("up");
    await tab.vote("by Bob");
    const { view } = await tab.drain();
    assert.deepEqual([view, namesOf(bob.requests), namesOf(ann.requests)], [once("by Bob"), ["by Bob"], ["in flight"]]);

    await tab.call("signIn", ann.name);
    const { store, errors } = await tab.drain();
    const expected = once("in flight", "queued");
    assert.deepEqual([ann.votes, store, bob.votes, errors], [expected, expected, once("by Bob"), []]);
  });
}

/** The browser has to map `INSECURE_HOST` to the loopback address. */
export function itWorksWithoutLocks(profile) {
  it("loses nothing on an origin without Web Locks, where two tabs may send one id", async (t) => {
    const { account, open } = createUser(t, profile, { host: INSECURE_HOST, pull: true });
    account.network = () => "down";
    const first = await open();
    assert.deepEqual(await first.page.evaluate(() => [isSecureContext, "locks" in navigator]), [false, false]);
    await first.vote("a", "b");
    await first.reload();
    await first.vote("c");
    const second = await open();
    assert.deepEqual((await second.read()).pending, ["a", "b", "c"]);

    account.network = () => "up";
    for (const tab of [first, second]) {
      const { store, doubled, errors } = await tab.drain();
      assert.deepEqual([store, doubled, errors], [once("a", "b", "c"), [], []]);
    }
    assert.deepEqual([account.votes, (await (await open()).read()).pendingAtOpen], [once("a", "b", "c"), []]);
  });
}
