import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { after, test } from "node:test";
import { effect } from "lumenflux/effects";
import { app, until } from "../test/setup.js";

/** The server answers only when a test tells it to, so each test decides what is slow and what comes first. */
const responses = new Map();
const server = createServer((request, response) => responses.set(request.url.slice(1), response));
await once(server.listen(0, "127.0.0.1"), "listening");
after(() => server.close().closeAllConnections());

async function received(path) {
  await until(() => responses.has(path));
  return responses.get(path);
}

async function get(path, { signal } = {}) {
  const response = await fetch(`http://127.0.0.1:${server.address().port}/${path}`, { signal });
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.text();
}

test("a slow reply holds up no action", async () => {
  const { store } = app("");
  const call = effect(get, { onSuccess: store.actions.set })("slow");
  const response = await received("slow");
  await store.dispatch("set", "meanwhile");
  response.end("reply");
  await call;
  assert.equal(store.getState(), "reply");
});

test("a newer call closes the older request, which is no failure", async () => {
  const { dispatcher, errors } = app();
  const search = effect(get, { dispatcher });
  search("t");
  const closed = once(await received("t"), "close");
  const call = search("te");
  await closed;
  assert.equal(search.getSnapshot().status, "pending");
  (await received("te")).end("tea");
  assert.deepEqual([await call, errors], ["tea", []]);
});

test("a reply that comes out of order is dropped, although the request was not cancelled", async () => {
  const { store } = app("");
  const requests = [];
  const search = effect((path) => (requests[requests.length] = get(path)), { onSuccess: store.actions.set });
  search("old");
  const call = search("new");
  (await received("new")).end("new reply");
  await call;
  (await received("old")).end("old reply");
  await Promise.all(requests);
  await new Promise(setImmediate);
  assert.deepEqual([store.getState(), search.getSnapshot().value], ["new reply", "new reply"]);
});

test("a queue sends each request after the reply to the one before", async () => {
  const save = effect(get, { concurrency: "queue" });
  const calls = Promise.all([save("first"), save("second")]);
  const first = await received("first");
  // A whole round trip, in which the second request would have arrived.
  await Promise.all([get("between"), received("between").then((response) => response.end())]);
  assert.equal(responses.has("second"), false);
  first.end("1");
  (await received("second")).end("2");
  assert.deepEqual(await calls, ["1", "2"]);
});

test("an error status and a dropped connection are reported when nobody awaits them", async () => {
  const { dispatcher, errors } = app();
  const load = effect(get, { dispatcher, concurrency: "parallel" });
  load("broken");
  load("dropped");
  (await received("broken")).writeHead(500).end();
  (await received("dropped")).destroy();
  await until(() => errors.length === 2);
  assert.deepEqual(errors.map(({ error }) => error.message).sort(), ["HTTP 500", "fetch failed"]);
  assert.equal(load.getSnapshot().status, "error");
});

test("an optimistic update is reverted for the failed request alone", async () => {
  const { store } = app({ tea: false, milk: false });
  const like = effect(
    (item, context) => {
      store.actions.merge({ [item]: true });
      return get(item, context);
    },
    { concurrency: "parallel", onError: (_, item) => store.actions.merge({ [item]: false }) },
  );
  const calls = Promise.allSettled([like("tea"), like("milk")]);
  assert.deepEqual(store.getState(), { tea: true, milk: true });
  (await received("milk")).end();
  (await received("tea")).writeHead(503).end();
  await calls;
  assert.deepEqual(store.getState(), { tea: false, milk: true });
});
