// The page of site.js: a persisted count of votes by name, and an outbox. Each vote has a name of its own, so a count
// of 2 shows that one has been applied twice.
import { dispatcher, registerStore } from "lumenflux";
import { Rejection, createOutbox } from "lumenflux/outbox";
import { indexedDBStorage, persist } from "lumenflux/persist";

const query = new URLSearchParams(location.search);
const [account, tabName] = [query.get("account"), query.get("tab")];
const errors = [];
dispatcher.onError(({ error }) => errors.push(error.message));
addEventListener("error", ({ message }) => errors.push(message));
addEventListener("unhandledrejection", ({ reason }) => errors.push(String(reason)));

const votes = registerStore({
  id: "votes",
  init: () => ({}),
  actions: {
    add({ name }) {
      this.nextState({ ...this.getState(), [name]: (this.getState()[name] ?? 0) + 1 });
    },
    loaded(counts) {
      this.nextState(counts);
    },
  },
});

/** Stands for the cookie of a session, which each request reads afresh. */
let user = account;

async function request(path, options) {
  const response = await fetch(`${path}?${new URLSearchParams({ account: user, tab: tabName })}`, options);
  if (response.status === 403) throw new Rejection("Refused");
  if (!response.ok) throw new Error(response.statusText);
  return response.json();
}

const pulling = query.has("pull") && { pull: (signal) => request("/votes", { signal }), onPull: votes.actions.loaded };
const outbox = createOutbox([votes], { ...pulling });
const view = outbox.view(votes);
const vote = outbox.mutation("vote", {
  apply: votes.actions.add,
  send: ({ name, photo }, { id, signal }) =>
    request("/votes", { method: "POST", body: JSON.stringify({ id, name, size: photo?.length }), signal }),
});

const storage = query.get("storage") === "indexedDB" ? indexedDBStorage() : localStorage;
const saving = persist(votes, { key: `votes-${account}`, storage });
const doubled = new Set();
votes.subscribeTo.All(() => {
  for (const [name, count] of Object.entries(votes.getState())) if (count > 1) doubled.add(name);
  // The sooner the store is saved, the likelier a crash finds a change both there and in the outbox.
  void dispatcher.settled().then(saving.flush);
});

/** Tells of each vote whose row the browser has written. The outbox itself promises that only before a request. */
const saved = new Set();
const { put } = IDBObjectStore.prototype;
IDBObjectStore.prototype.put = function (row, key) {
  if (row.input) this.transaction.addEventListener("complete", () => saved.add(row.input.name));
  return put.call(this, row, key);
};

await saving.ready;
await outbox.open(account);

const namesOf = (mutations) => mutations.map(({ input }) => input.name);
const pendingAtOpen = namesOf(outbox.getSnapshot().pending);

globalThis.tab = {
  vote: (name, photo) => void vote({ name, photo }),
  load: votes.actions.loaded,
  retry: outbox.retry,
  pull: outbox.pull,
  flush: saving.flush,
  async signIn(next) {
    await dispatcher.reset();
    user = next;
    await outbox.open(next);
  },
  read() {
    const { status, pending, rejected } = outbox.getSnapshot();
    const lists = { pending: namesOf(pending), rejected: namesOf(rejected), saved: [...saved], doubled: [...doubled] };
    return { status, errors, pendingAtOpen, store: votes.getState(), view: view.getSnapshot(), ...lists };
  },
};
