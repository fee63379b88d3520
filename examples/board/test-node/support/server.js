import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { createApi } from "../../server/api.ts";
import { Database } from "../../server/database.ts";

/** Listens on a free loopback port until the test ends. */
export async function serve(test, listener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  const stop = () => server.close().closeAllConnections();
  test.after(stop);
  return { url: `http://127.0.0.1:${server.address().port}`, stop };
}

/** The example's own server, with this many cards. */
export async function startServer(test, { cardCount = 24, file = ":memory:", heartbeatMs } = {}) {
  const byColumn = () => {
    const cards = server.database.cards().toSorted((a, b) => (a.rank < b.rank ? -1 : 1));
    return ["Backlog", "Planned", "In progress", "Done"].map((name) => cards.filter(({ column }) => column === name));
  };
  const describe = ({ number, title, votes }) => `TEA-${number} ${title}${votes ? ` +${votes}` : ""}`;
  const server = {
    /** Starts it afresh, as a new process would be. */
    async start() {
      server.database?.close();
      server.database = new Database(file, cardCount);
      Object.assign(server, await serve(test, createApi(server.database, heartbeatMs)));
    },
    card: (id) => server.database.cards().find((card) => card.id === id),
    /** Each column's cards in order, as "TEA-1 title +votes". */
    columns: () => byColumn().map((cards) => cards.map(describe)),
    ids: () => byColumn().map((cards) => cards.map(({ id }) => id)),
    /** The ids of the cards that have this word in their description. */
    describedWith: (word) =>
      server
        .ids()
        .flat()
        .filter((id) => server.database.details(id).description.toLowerCase().includes(word)),
    /** Sets the Refuse switch, which a tab cannot do while it is offline. */
    async refuse(refuse) {
      const body = JSON.stringify({ slow: false, refuse });
      const headers = { "content-type": "application/json" };
      assert.ok((await fetch(`${server.url}/api/faults?member=Mei`, { method: "PUT", headers, body })).ok);
    },
  };
  await server.start();
  return server;
}
