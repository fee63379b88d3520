import assert from "node:assert/strict";
import { once } from "node:events";
import { get } from "node:http";
import { describe, it } from "node:test";
import { startServer } from "./support/server.js";

async function call(server, method, path, body, type = "application/json") {
  const text = typeof body === "object" ? JSON.stringify(body) : body;
  const response = await fetch(`${server.url}/api/${path}`, { method, body: text, headers: { "content-type": type } });
  return { status: response.status, ...(await response.json()) };
}

/** A member who has downloaded the board now, and hears of nothing after. */
function clientOf(server, member) {
  const { copy, version } = server.database.snapshot();
  return (...patches) => call(server, "PATCH", `cards?member=${member}`, { copy, version, patches });
}

describe("a save", () => {
  it("may change another field than one that its author has not seen", async (test) => {
    const server = await startServer(test);
    const [ada, grace] = [clientOf(server, "Ada"), clientOf(server, "Grace")];
    const before = server.card("TEA-1");
    await ada({ id: "TEA-1", title: "Ada's" });
    await grace({ id: "TEA-1", column: "Done", rank: "Zz" });
    assert.deepEqual(server.card("TEA-1"), { ...before, title: "Ada's", column: "Done", rank: "Zz" });
  });

  it("may overwrite its author's own value, and one that they have seen", async (test) => {
    const server = await startServer(test);
    const ada = clientOf(server, "Ada");
    await ada({ id: "TEA-1", title: "First" });
    assert.deepEqual(await ada({ id: "TEA-1", title: "Second" }), { status: 200 });
    assert.deepEqual(await clientOf(server, "Grace")({ id: "TEA-1", title: "Third" }), { status: 200 });
  });

  it("is refused whole if it would overwrite a value that its author has not seen", async (test) => {
    const server = await startServer(test);
    const [ada, grace] = [clientOf(server, "Ada"), clientOf(server, "Grace")];
    await ada({ id: "TEA-2", title: "Ada's" });
    const before = server.columns();
    const reply = await grace({ id: "TEA-1", title: "Grace's" }, { id: "TEA-2", title: "Grace's" });
    assert.deepEqual(reply, { status: 409, error: "Ada renamed TEA-2 first." });
    assert.deepEqual(server.columns(), before);
  });
});

describe("the server names what is wrong with", () => {
  const patches = {
    "a blank title": [{ title: " \n" }, 400, /patches\.0\.title: A title cannot be blank/],
    "a long title": [{ title: "a".repeat(121) }, 400, /at most 120/],
    "an unknown column": [{ column: "Later" }, 400, /patches\.0\.column.*"Later"/],
    "a rank with no room beside it": [{ rank: "a10" }, 400, /not a rank/],
    "a rank of other characters": [{ rank: "a0é" }, 400, /not a rank/],
    "a field that cannot be edited": [{ owner: "Mei" }, 400, /patches\.0\.owner/],
    "an unknown card": [{ id: "constructor", title: "New" }, 404, /no card constructor/],
  };
  for (const [mistake, [patch, status, message]] of Object.entries(patches)) {
    it(mistake, async (test) => {
      const server = await startServer(test);
      const reply = await clientOf(server, "Ada")({ id: "TEA-1", ...patch });
      assert.equal(reply.status, status);
      assert.match(reply.error, message);
      assert.equal(server.database.snapshot().version, 0);
    });
  }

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
