import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { get } from "node:http";
import { join } from "node:path";
import { describe, it } from "node:test";
import { temporaryFolder } from "../../../tools/test-node/support/run.js";
import { startServer } from "./support/server.js";

async function call(server, method, path, body, type = "application/json") {
  const text = typeof body === "object" ? JSON.stringify(body) : body;
  const response = await fetch(`${server.url}/api/${path}`, { method, body: text, headers: { "content-type": type } });
  return { status: response.status, ...(await response.json()) };
}

const mutate = (server, member, name, input, id = randomUUID()) =>
  call(server, "POST", `mutations?member=${member}`, { id, name, input });

/** A new server, with a function that sends a mutation of its first card, as that was at the start. */
async function withCard(test, options) {
  const server = await startServer(test, options);
  const card = server.card("TEA-1");
  const send = (member, name, input, id) => mutate(server, member, name, { card, ...input }, id);
  return { server, card, send, now: () => server.card(card.id) };
}

const OK = { status: 200 };

describe("a mutation", () => {
  it("may change another field than one that its author has not seen", async (test) => {
    const { card, send, now } = await withCard(test);
    await send("Ada", "rename", { title: "Ada's" });
    await send("Grace", "move", { column: "Done", rank: "Zz" });
    assert.deepEqual(now(), { ...card, title: "Ada's", column: "Done", rank: "Zz", version: 2 });
  });

  it("may overwrite a value that its author has seen, even one that was refused", async (test) => {
    const { card, send, now } = await withCard(test);
    await send("Ada", "rename", { title: "First" });
    assert.deepEqual(await send("Ada", "rename", { card: { ...card, title: "First" }, title: "Second" }), OK);
    assert.deepEqual(await send("Grace", "rename", { card: { ...now(), title: "Refused" }, title: "Third" }), OK);
  });

  it("is refused if it would overwrite a value that its author has not seen", async (test) => {
    const { card, send, now } = await withCard(test);
    const [theirs, mine] = ["Backlog", "Planned", "Done"].filter((column) => column !== card.column);
    await send("Ada", "rename", { title: "Ada's" });
    await send("Ada", "move", { column: theirs, rank: "Zz" });
    const before = now();
    assert.deepEqual(
      [await send("Grace", "rename", { title: "Grace's" }), await send("Ada", "move", { column: mine, rank: "Zz" })],
      [
        { status: 409, error: "Meanwhile, Ada renamed it to “Ada's”." },
        { status: 409, error: `Meanwhile, Ada moved it to ${theirs}.` },
      ],
    );
    assert.deepEqual(now(), before);
  });

  it("takes back only its author's own vote", async (test) => {
    const { send, now } = await withCard(test);
    await send("Ada", "vote", { by: 1 });
    assert.deepEqual(await send("Grace", "vote", { by: -1 }), { status: 409, error: "You have no vote on it." });
    assert.deepEqual([await send("Ada", "vote", { by: -1 }), now().votes], [OK, 0]);
  });

  it("adds a card with the server's number, owner and votes, and never a deleted card's number", async (test) => {
    const { server, card, send } = await withCard(test);
    const [first, second] = ["a", "b"].map((id) => ({ ...card, id, number: 1, votes: 99, owner: "Mei" }));
    await send("Ada", "add", { card: first });
    await send("Ada", "remove", { card: first });
    await send("Grace", "add", { card: second });
    const { number, votes, owner, rank } = server.card("b");
    assert.deepEqual([number, votes, owner, rank > card.rank], [26, 0, "Grace", true]);
  });

  it("gets its first answer again when its id is repeated, even after a restart", async (test) => {
    const { server, send, now } = await withCard(test, { file: join(temporaryFolder(), "board.sqlite") });
    const vote = (id) => send("Ada", "vote", { by: 1 }, id);
    await vote("accepted");
    await send("Ada", "remove", { card: server.card("TEA-2") });
    await server.refuse(true);
    const refusal = await vote("refused");
    assert.deepEqual([await vote("accepted"), refusal.status], [OK, 403]);
    const before = server.columns();

    server.stop();
    await server.start();
    assert.deepEqual([await vote("accepted"), await vote("refused")], [OK, refusal]);
    assert.deepEqual([server.columns(), now().votes], [before, 1]);
  });
});

describe("the server names what is wrong with", () => {
  const place = { column: "Done", rank: "a0" };
  const mutations = {
    "a blank title": ["rename", { title: " \n" }, 400, /input\.title: A title cannot be blank/],
    "a long title": ["rename", { title: "a".repeat(121) }, 400, /at most 120/],
    "an unknown column": ["move", { ...place, column: "Later" }, 400, /input\.column.*"Later"/],
    "a rank with no room beside it": ["move", { ...place, rank: "a10" }, 400, /not a rank/],
    "a rank of other characters": ["move", { ...place, rank: "a0é" }, 400, /not a rank/],
    "a field that cannot be edited": ["rename", { title: "New", owner: "Mei" }, 400, /input\.owner/],
    "two votes in one": ["vote", { by: 2 }, 400, /input\.by/],
    "an unknown mutation": ["archive", {}, 400, /Invalid name/],
  };
  for (const [mistake, [name, input, status, message]] of Object.entries(mutations)) {
    it(mistake, async (test) => {
      const { card, send, now } = await withCard(test);
      const reply = await send("Ada", name, input);
      assert.equal(reply.status, status);
      assert.match(reply.error, message);
      assert.deepEqual(now(), card);
    });
  }

  it("an unknown card", async (test) => {
    const { card, send } = await withCard(test);
    const reply = await send("Ada", "rename", { card: { ...card, id: "constructor" }, title: "New" });
    assert.deepEqual(reply, { status: 404, error: "The server has no such card." });
  });

  const requests = {
    "a stranger": [["GET", "events?member=Eve"], 400, /Invalid member/],
    "a missing parameter": [["GET", "search?member=Ada"], 400, /Invalid text/],
    "an unknown route": [["DELETE", "cards?member=Ada"], 404, /no route DELETE \/api\/cards/],
    "broken JSON": [["PUT", "faults?member=Ada", "{"], 400, /not valid JSON/],
    "a body of another type": [["PUT", "faults?member=Ada", "{}", "text/plain"], 415, /application\/json/],
    "a huge body": [["PUT", "faults?member=Ada", " ".repeat(200_000)], 413, /over 100000 bytes/],
  };
  for (const [mistake, [request, status, message]] of Object.entries(requests)) {
    it(mistake, async (test) => {
      const reply = await call(await startServer(test), ...request);
      assert.equal(reply.status, status);
      assert.match(reply.error, message);
    });
  }

  it("a request under another host's name", async (test) => {
    const { url } = await startServer(test);
    const request = get(`${url}/api/search?member=Ada&text=tea`, { headers: { host: "board.test" } });
    const [response] = await once(request, "response");
    assert.equal(response.resume().statusCode, 403);
  });
});
