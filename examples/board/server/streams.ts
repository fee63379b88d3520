import type { ServerResponse } from "node:http";

const format = (name: string, data: unknown) => `event: ${name}\ndata: ${JSON.stringify(data)}\n\n`;

/** The open streams of server-sent events. */
export class Streams {
  readonly #open = new Set<ServerResponse>();
  readonly #heartbeatMs: number;

  constructor(heartbeatMs: number) {
    this.#heartbeatMs = heartbeatMs;
  }

  /** Turns a response into a stream that starts with these events. */
  add(response: ServerResponse, first: Record<string, unknown>): void {
    response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
    for (const [name, data] of Object.entries(first)) response.write(format(name, data));
    this.#open.add(response);
    const heartbeat = setInterval(() => response.write(format("heartbeat", null)), this.#heartbeatMs);
    response.on("close", () => {
      clearInterval(heartbeat);
      this.#open.delete(response);
    });
  }

  broadcast(name: string, data: unknown): void {
    const text = format(name, data);
    for (const response of this.#open) response.write(text);
  }
}
