// A proxy between one tab and the server, with which a test delays and breaks that tab's connections.
import { EventEmitter, once } from "node:events";
import { request as send } from "node:http";
import { buffer } from "node:stream/consumers";
import { serve } from "./server.js";

/** `route` is "mutations", "search", "details", "faults" or "events". */
export async function createNetwork(test, server, pageUrl) {
  const activity = new EventEmitter();
  /** The requests to the API, each as `{ route, query, body, open, answered, status }`. */
  const log = [];
  const gates = new Map();
  const losses = [];
  const responses = new Set();
  let isCut = false;

  async function carry(request, response) {
    const { pathname, searchParams } = new URL(request.url, pageUrl);
    const [, route] = /^\/api\/(\w+)/.exec(pathname) ?? [];
    if (!route) return forward(pageUrl, request, response);
    if (isCut) return response.destroy();
    const entry = { route, query: Object.fromEntries(searchParams), body: await buffer(request), open: true };
    responses.add(response);
    response.on("close", () => {
      responses.delete(response);
      entry.open = false;
      activity.emit("change");
    });
    log.push(entry);
    activity.emit("change");
    await gates.get(`request ${route}`)?.next();
    const loses = route === "mutations" && losses.shift();
    const upstream = forward(server.url, request, response, { route, body: entry.body, loses });
    const [reply] = await once(upstream, "response").catch(() => []);
    entry.status = reply?.statusCode;
    entry.answered = true;
    activity.emit("change");
  }

  function forward(origin, { url, method, headers }, response, { route, body, loses } = {}) {
    const upstream = send(new URL(url, origin), { method, headers, agent: false }).end(body);
    upstream.on("error", () => (response.headersSent ? response.destroy() : response.writeHead(502).end()));
    upstream.on("response", async (reply) => {
      if (loses) return response.destroy();
      if (route === "events") response.on("close", () => reply.destroy());
      // On a connection that it has used before, Chromium repeats a request that gets no answer.
      response.writeHead(reply.statusCode, { ...reply.headers, connection: "close" });
      try {
        for await (const chunk of reply) {
          await gates.get(`reply ${route}`)?.next();
          response.write(chunk);
        }
        response.end();
      } catch {
        response.destroy();
      }
    });
    return upstream;
  }

  function closeGate(name) {
    const waiting = [];
    gates.set(name, { next: () => new Promise((resolve) => waiting.push(resolve) && activity.emit("change")) });
    const gate = {
      /** Resolves once something waits. */
      reached: () => until(() => waiting.length),
      async passOne() {
        await gate.reached();
        waiting.shift()();
      },
      open() {
        gates.delete(name);
        for (const pass of waiting.splice(0)) pass();
      },
    };
    return gate;
  }

  async function until(holds) {
    const signal = AbortSignal.timeout(30_000);
    while (!holds()) await once(activity, "change", { signal });
  }

  const { url } = await serve(test, (request, response) => carry(request, response).catch(() => response.destroy()));
  return {
    url,
    until,
    requests: (route) => log.filter((entry) => entry.route === route),
    /** Each mutation that the tab has sent, once, with the status of the server's answer. */
    mutations() {
      const all = log
        .filter(({ route }) => route === "mutations")
        .map(({ body, status }) => ({ ...JSON.parse(body), status }));
      return [...new Map(all.map((mutation) => [mutation.id, mutation])).values()];
    },
    holdRequests: (route) => closeGate(`request ${route}`),
    holdReplies: (route) => closeGate(`reply ${route}`),
    /** The next save reaches the server, and its connection then breaks. */
    loseReply: () => void losses.push(true),
    /** Breaks the open connections. The next ones work. */
    drop: () => responses.forEach((response) => response.destroy()),
    cut() {
      isCut = true;
      this.drop();
    },
    mend: () => void (isCut = false),
  };
}
