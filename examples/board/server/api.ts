import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { setTimeout as wait } from "node:timers/promises";
import * as v from "valibot";
import { Change, Faults, MAX_TEXT, Member } from "../shared/protocol.ts";
import type { Database } from "./database.ts";
import { HttpError, check, readJson, sendError, sendJson } from "./http.ts";
import { Streams } from "./streams.ts";

const SLOW_MS = 1500;
const LOOPBACK = /^(localhost|127\.0\.0\.1)(:\d+)?$/;
const Text = v.pipe(v.string(), v.maxLength(MAX_TEXT));

/** Answers the routes under `/api/`. */
export function createApi(database: Database): RequestListener {
  const streams = new Streams();
  let faults: Faults = { slow: false, refuse: false };
  const dawdle = () => (faults.slow ? wait(SLOW_MS) : undefined);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!LOOPBACK.test(request.headers.host ?? "")) throw new HttpError(403, "Open the board on localhost.");
    const { pathname, searchParams } = new URL(request.url ?? "", "http://localhost");
    const parameter = (name: string) => check(Text, searchParams.get(name), name);
    // The server takes the caller's word for who they are. A real one looks up a session here.
    const member = check(Member, searchParams.get("member"), "member");
    const route = `${request.method} ${pathname}`;

    switch (route) {
      case "GET /api/events":
        return streams.add(response, { faults, snapshot: database.snapshot() });

      case "GET /api/search":
        await dawdle();
        return sendJson(response, 200, database.search(parameter("text")));

      case "GET /api/details":
        await dawdle();
        return sendJson(response, 200, database.details(parameter("id")));

      case "PATCH /api/cards": {
        const change = check(Change, await readJson(request), "body");
        const { refuse } = faults;
        await dawdle();
        if (refuse) throw new HttpError(403, "The server is set to refuse changes.");
        streams.broadcast("change", database.save(change, member));
        return sendJson(response, 200, {});
      }

      case "PUT /api/faults":
        faults = check(Faults, await readJson(request), "body");
        streams.broadcast("faults", faults);
        return sendJson(response, 200, {});

      default:
        throw new HttpError(404, `There is no route ${route}.`);
    }
  }

  return (request, response) => void answer(request, response).catch((error) => sendError(response, error));
}
