import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { setTimeout as wait } from "node:timers/promises";
import * as v from "valibot";
import { Faults, HEARTBEAT_MS, MAX_TEXT, Member, Mutation, wordsOf, type Push } from "../shared/protocol.ts";
import type { Database } from "./database.ts";
import { HttpError, check, readJson, sendError, sendJson } from "./http.ts";
import { runMutation } from "./mutations.ts";
import { Streams } from "./streams.ts";

const SLOW_MS = 1500;
const LOOPBACK = /^(localhost|127\.0\.0\.1)(:\d+)?$/;
const Text = v.pipe(v.string(), v.maxLength(MAX_TEXT));

/** Answers the routes under `/api/`. */
export function createApi(database: Database, heartbeatMs = HEARTBEAT_MS): RequestListener {
  const streams = new Streams(heartbeatMs);
  let faults: Faults = { slow: false, refuse: false };
  const dawdle = () => (faults.slow ? wait(SLOW_MS) : undefined);

  function pushFor({ id, input }: Mutation): Push {
    const { card, isDeleted } = database.find(input.card.id);
    return { mutationId: id, cardId: card.id, card: isDeleted ? null : card };
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!LOOPBACK.test(request.headers.host ?? "")) throw new HttpError(403, "Open the board on localhost.");
    const { pathname, searchParams } = new URL(request.url ?? "", "http://localhost");
    const parameter = (name: string) => check(Text, searchParams.get(name), name);
    // The server takes the caller's word for who they are. A real one looks up a session here.
    const member = check(Member, searchParams.get("member"), "member");
    const route = `${request.method} ${pathname}`;

    switch (route) {
      case "GET /api/events":
        return streams.add(response, { faults, snapshot: database.cards() });

      case "GET /api/search":
        await dawdle();
        return sendJson(
          response,
          200,
          wordsOf(parameter("text")).map((word) => database.describedWith(word)),
        );

      case "GET /api/details":
        await dawdle();
        return sendJson(response, 200, database.details(parameter("id")));

      case "POST /api/mutations": {
        const mutation = check(Mutation, await readJson(request), "body");
        const { refuse } = faults;
        await dawdle();
        const isNew = database.runOnce(mutation.id, () => {
          if (refuse) throw new HttpError(403, "The server is set to refuse changes.");
          runMutation(database, mutation, member);
        });
        if (isNew) streams.broadcast("push", pushFor(mutation));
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
