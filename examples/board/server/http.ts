import type { IncomingMessage, ServerResponse } from "node:http";
import * as v from "valibot";

const MAX_BODY_BYTES = 100_000;

/** A failure whose message is for the client. */
export class HttpError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export function check<Value>(schema: v.GenericSchema<unknown, Value>, input: unknown, name: string): Value {
  const result = v.safeParse(schema, input);
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new HttpError(400, `Invalid ${v.getDotPath(issue) ?? name}: ${issue.message}.`);
}

export async function readJson(request: IncomingMessage): Promise<unknown> {
  // Another site's page cannot send this type without the server's consent.
  if (!request.headers["content-type"]?.startsWith("application/json")) {
    throw new HttpError(415, "Send the body as application/json.");
  }
  const chunks: Buffer[] = [];
  let size = 0;
  const body: AsyncIterable<Buffer> = request;
  for await (const chunk of body) if ((size += chunk.length) <= MAX_BODY_BYTES) chunks.push(chunk);
  if (size > MAX_BODY_BYTES) throw new HttpError(413, `The body is over ${MAX_BODY_BYTES} bytes.`);
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new HttpError(400, "The body is not valid JSON.");
  }
}

export function sendJson(response: ServerResponse, status: number, body: unknown): void {
  response.writeHead(status, { "content-type": "application/json", "cache-control": "no-store" });
  response.end(JSON.stringify(body));
}

export function sendError(response: ServerResponse, error: unknown): void {
  if (error instanceof HttpError) return sendJson(response, error.status, { error: error.message });
  console.error(error);
  sendJson(response, 500, { error: "The server failed. Its log has the cause." });
}
