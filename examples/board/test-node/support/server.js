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
export async function startServer(test, cardCount = 24) {
  const server = {
    /** Starts it afresh, as a new process would be. */
    async start() {
      server.database = new Database(cardCount);
      Object.assign(server, await serve(test, createApi(server.database)));
    },
    card: (id) => server.database.snapshot().cards.find((card) => card.id === id),
    /** Each column's cards in order, as "id title". */
    columns() {
      const key = ({ rank, id }) => `${rank} ${id}`;
      const cards = server.database.snapshot().cards.toSorted((a, b) => (key(a) < key(b) ? -1 : 1));
      return ["Backlog", "Planned", "In progress", "Done"].map((name) =>
        cards.filter(({ column }) => column === name).map(({ id, title }) => `${id} ${title}`),
      );
    },
    ids: () => server.columns().map((cards) => cards.map((card) => card.split(" ")[0])),
  };
  await server.start();
  return server;
}
