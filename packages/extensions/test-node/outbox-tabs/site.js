// Serves page.js, and is its server: it runs each mutation id once, and refuses the votes whose name says so.
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const entry = fileURLToPath(new URL("page.js", import.meta.url));
const { outputFiles } = await build({ entryPoints: [entry], bundle: true, format: "esm", write: false });
const files = {
  "/": ["text/html", '<!doctype html><link rel="icon" href="data:,"><script type="module" src="page.js"></script>'],
  "/page.js": ["text/javascript", outputFiles[0].text],
};

const accounts = new Map();

/**
 * One user's data on the server. A test sets `network` to a function that is asked about each request, and may take its
 * time: `"up"`, `"down"`, or `"lose-reply"` for a request that is run and never answered.
 */
export function createAccount() {
  const account = { name: `user-${accounts.size}`, votes: {}, ids: new Set(), requests: [], network: () => "up" };
  accounts.set(account.name, account);
  return account;
}

export const isRefused = (name) => name.startsWith("refused");

function runVote(account, { id, name }) {
  if (isRefused(name)) return 403;
  if (!account.ids.has(id)) account.votes[name] = (account.votes[name] ?? 0) + 1;
  account.ids.add(id);
  return 200;
}

async function answer(request, response) {
  const { pathname, searchParams } = new URL(request.url, "http://localhost");
  if (pathname in files) return response.writeHead(200, { "content-type": files[pathname][0] }).end(files[pathname][1]);
  const account = accounts.get(searchParams.get("account"));
  const vote = request.method === "POST" ? await json(request) : undefined;
  if (vote) account.requests.push({ ...vote, tab: searchParams.get("tab") });

  const network = await account.network(vote);
  if (network === "down") return response.destroy();
  const status = vote ? runVote(account, vote) : 200;
  if (network === "lose-reply") return response.destroy();
  // A browser repeats by itself a request that fails on a connection that it has used before.
  response.writeHead(status, { connection: "close" }).end(JSON.stringify(vote ? null : account.votes));
}

// A tab may end in the middle of its request.
const server = createServer((request, response) => answer(request, response).catch(() => response.destroy()));
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
after(() => {
  server.closeAllConnections();
  server.close();
});

/** Each browser is told that this name is the loopback address. Unlike `localhost`, it makes no secure context. */
export const INSECURE_HOST = "outbox.test";

export const originOf = (host = "127.0.0.1") => `http://${host}:${server.address().port}`;
