// Runs the samples of "Working with a server" and "Working offline" in Chromium, against a server that does what they ask.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { after, it } from "node:test";
import { build } from "esbuild";
import { launchChromium } from "../../tools/browsers.js";
import { writeSamples } from "./run-samples.js";

const contents = `
  import "./todo-list.js";
  export * from "./add.js";
  export * from "./edits.js";
  export * from "./live.js";
  export * from "./outbox.js";
  export * from "./session.js";
  export * as pushed from "./posts.js";
  export const startOffline = () => import("./start.js");`;
const resolveDir = writeSamples("guides/offline.md");

/** @param creating - The sample that defines the mutation `create`. */
async function bundleWith(creating) {
  const setup = (build) => build.onResolve({ filter: /\/add\.js$/ }, () => ({ path: join(resolveDir, creating) }));
  const options = { bundle: true, globalName: "app", write: false, plugins: [{ name: "creating", setup }] };
  return (await build({ stdin: { contents, resolveDir }, ...options })).outputFiles[0].text;
}

const scripts = { page: await bundleWith("add.js"), server: await bundleWith("server-ids.js") };
const browser = await launchChromium();
after(() => browser.close());

/** A server with one todo, and a page that shows it. */
async function start(test, { idsBy = "page", begin = () => window.app.signIn("ada") } = {}) {
  const todos = [{ id: "1", title: "Tea", likes: 0 }];
  const network = { losesReplies: false };
  const answers = new Map();
  const streams = new Set();

  const givenIds = ["1"];
  function idFor({ id }) {
    if (idsBy === "page" || givenIds.includes(id)) return id;
    givenIds.push(String(givenIds.length + 1));
    return givenIds.at(-1);
  }

  function run(method, id, input) {
    const todo = todos.find((todo) => todo.id === id);
    if (input.title === "") return [422, "A todo needs a title"];
    if (method === "DELETE") {
      todos.splice(todos.indexOf(todo), 1);
      return [204];
    }
    if (!id) todos.push({ ...input, id: idFor(input) });
    else if (method === "PATCH") todo.title = input.title;
    else todo.likes++;
    return [200, JSON.stringify(todo ?? todos.at(-1))];
  }

  const server = createServer(async (request, response) => {
    const [, path, id] = request.url.split("/");
    if (path === "app.js") return response.end(scripts[idsBy]);
    if (path === "events") {
      streams.add(response);
      return response.writeHead(200, { "Content-Type": "text/event-stream" }).flushHeaders();
    }
    if (path !== "todos") {
      response.setHeader("Content-Type", "text/html; charset=utf-8");
      return response.end('<script src="/app.js"></script><todo-list></todo-list>');
    }
    const key = request.headers["idempotency-key"];
    const input = JSON.parse((await text(request)) || "{}");
    if (key && !answers.has(key)) answers.set(key, run(request.method, id, input));
    const [status, body] = key ? answers.get(key) : [200, JSON.stringify(todos)];
    return network.losesReplies ? response.writeHead(504).end() : response.writeHead(status).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const context = await browser.newContext();
  test.after(async () => {
    await context.close();
    server.close();
  });

  const page = await context.newPage();
  const shows = (name) => page.getByRole("button", { name, exact: true }).waitFor();
  const hasUnsaved = (count) => page.getByText(`${count} unsaved`).waitFor();
  const signIn = (user) => page.evaluate((user) => window.app.signIn(user), user);
  const push = () => streams.forEach((stream) => stream.write("data: changed\n\n"));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await page.evaluate(begin);
  await shows("Tea: 0");
  return { page, todos, network, answers, shows, hasUnsaved, signIn, push };
}

it("edits of a new todo go to the server's id, and a rejected one is listed until it is discarded", async (test) => {
  const { page, todos, shows, hasUnsaved } = await start(test, { idsBy: "server" });
  await page.evaluate(() => {
    const { create, like, rename } = window.app;
    const id = crypto.randomUUID();
    create({ id, title: "Scones", likes: 0 });
    like(id);
    rename({ id, title: "" });
  });
  await hasUnsaved(0);
  await shows("Scones: 1");
  assert.deepEqual(todos[1], { id: "2", title: "Scones", likes: 1 });
  const notice = page.getByRole("button", { name: "A todo needs a title" });
  await notice.click();
  await notice.waitFor({ state: "detached" });
});

it("typing is one request and one step, and its undo reaches the server", async (test) => {
  const { page, todos, answers, shows, hasUnsaved } = await start(test);
  await page.evaluate(() => Promise.all(["C", "Ca", "Cake"].map((title) => window.app.rename({ id: "1", title }))));
  assert.deepEqual([todos[0].title, answers.size], ["Cake", 1]);
  await page.evaluate(() => window.app.edits.undo());
  await shows("Tea: 0");
  await hasUnsaved(0);
  assert.equal(todos[0].title, "Tea");
});

for (const idsBy of ["page", "server"]) {
  it(`with ids from the ${idsBy}, an undone deletion keeps every field, and text that equals the id`, async (test) => {
    const { page, todos, shows, hasUnsaved } = await start(test, { idsBy });
    await page.evaluate(async () => {
      const { like, remove, rename, edits } = window.app;
      await like("1");
      await remove("1");
      edits.undo();
      await rename({ id: "1", title: "1" });
    });
    await hasUnsaved(0);
    await shows("1: 1");
    assert.deepEqual(todos, [{ id: "1", title: "1", likes: 1 }]);
  });
}

it("a todo that is added offline survives a reload, and is sent when the network returns", async (test) => {
  const begin = () => window.app.startOffline();
  const { page, todos, shows, hasUnsaved } = await start(test, { begin });
  await page.route("**/todos", (route) => route.abort());
  await page.evaluate(() => void window.app.add("Scones"));
  await page.waitForFunction(() => window.app.outbox.getSnapshot().status === "waiting");
  await page.reload();
  await page.evaluate(begin);
  await Promise.all([shows("Tea: 0"), shows("Scones: 0"), hasUnsaved(1)]);

  todos[0].likes = 5;
  await page.unroute("**/todos");
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await Promise.all([shows("Tea: 5"), hasUnsaved(0)]);
  assert.deepEqual(
    todos.map(({ title }) => title),
    ["Tea", "Scones"],
  );
});

it("the stream pulls when it opens, and at each push", async (test) => {
  const { page, todos, shows, push } = await start(test);
  todos[0].likes = 5;
  await page.evaluate(() => void window.app.connect());
  await shows("Tea: 5");
  todos[0].likes = 6;
  push();
  await shows("Tea: 6");
});

it("likes survive lost replies, a sign-out and a reload, and each counts once", async (test) => {
  const { page, todos, network, shows, hasUnsaved, signIn } = await start(test);
  network.losesReplies = true;
  await page.getByRole("button", { name: "Tea: 0" }).click();
  await page.getByRole("button", { name: "Tea: 1" }).click();
  await page.waitForFunction(() => window.app.outbox.getSnapshot().status === "waiting");
  await page.evaluate(() => window.app.signOut());
  await signIn("bob");
  await hasUnsaved(0);

  await page.reload();
  await signIn("ada");
  await shows("Tea: 2");
  await hasUnsaved(2);
  network.losesReplies = false;
  await page.evaluate(() => window.app.outbox.retry());
  await hasUnsaved(0);
  await shows("Tea: 2");
  assert.equal(todos[0].likes, 2);
});

it("a vote counts once when its push comes first, and its reply does not replace a newer push", async (test) => {
  const { page } = await start(test);
  const shown = await page.evaluate(async () => {
    const { posts, outbox, vote, onPush } = window.app.pushed;
    const post = (votes) => ({ id: "a", votes, version: votes });
    const votes = [];
    posts.actions.received([post(1)]);
    outbox.view(posts).subscribeTo.All((all) => votes.push(all.get("a").votes));
    window.fetch = async (_url, { headers }) => {
      onPush({ post: post(2), mutationId: headers["Idempotency-Key"] });
      onPush({ post: post(3), mutationId: "another user's" });
      return Response.json(post(2));
    };
    await vote("a");
    return votes.filter((count, index) => count !== votes[index - 1]);
  });
  assert.deepEqual(shown, [2, 3]);
});
