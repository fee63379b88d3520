import type { ServerResponse } from "node:http";

const RETRY_MS = 1000;

const format = (name: string, data: unknown) => `event: ${name}\ndata: ${JSON.stringify(data)}\n\n`;

/** The open streams of server-sent events. */
export class Streams {
  readonly #open = new Set<ServerResponse>();

  /** Turns a response into a stream that starts with these events. */
  add(response: ServerResponse, first: Record<string, unknown>): void {
    response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
    response.write(`retry: ${RETRY_MS}\n\n`);
    for (const [name, data] of Object.entries(first)) response.write(format(name, data));
    this.#open.add(response);
    response.on("close", () => this.#open.delete(response));
  }

  broadcast(name: string, data: unknown): void {
    const text = format(name, data);
    for (const response of this.#open) response.write(text);
  }
}
