import type { OutboxCommand } from "../outbox/report.js";
import { RETURN_REASONS, type Feed, type Sink } from "../recording/feed.js";
import { MAX_NAME } from "../trace/cycle.js";
import { decode } from "../trace/decode.js";
import { Fields, TraceError } from "../trace/fields.js";
import type { Watch } from "../wiring/survey.js";
import { readOutboxNews } from "./outbox-news.js";
import { MAX_UPDATE, PROTOCOL, type Command } from "./protocol.js";
import { SurveyReader } from "./read-survey.js";

/** The least pause between two updates. A costly one earns a longer pause, so the far side cannot hog this page. */
const PAUSE_MS = 30;
const PAUSE_PER_BUSY_MS = 5;

export interface PortSink extends Sink {
  refused(reason: string): void;
  /** The far side has stopped serving. */
  ended(): void;
}

/** A dispatcher on the other side of a port, which may be running anyone's code. */
export class PortFeed implements Feed {
  readonly #port: MessagePort;
  readonly #sink: PortSink;
  readonly #surveys = new SurveyReader();
  #lastId = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(port: MessagePort, sink: PortSink) {
    this.#port = port;
    this.#sink = sink;
    // An earlier panel on this port has turned recording off.
    this.setRecording(true);
    this.#pull();
    port.start();
  }

  setLimit(limit: number): void {
    this.#send({ command: "limit", limit });
  }

  setRecording(recording: boolean): void {
    this.#send({ command: "record", recording });
  }

  travel(id: number): void {
    this.#send({ command: "travel", id });
  }

  show(states: Record<string, unknown>): void {
    this.#send({ command: "show", states });
  }

  resume(): void {
    this.#send({ command: "resume" });
  }

  setWatch(watch: Watch | undefined): void {
    this.#send({ command: "watch", watch });
  }

  watchOutboxes(isWatched: boolean): void {
    this.#send({ command: "watch-outboxes", isWatched });
  }

  commandOutbox(command: OutboxCommand): void {
    this.#send({ command: "outbox", ...command });
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#port.removeEventListener("message", this.#onMessage);
    this.setWatch(undefined);
    this.watchOutboxes(false);
    this.setRecording(false);
    this.resume();
  }

  #send(command: Command): void {
    this.#port.postMessage(command);
  }

  /** There is a listener only while an answer is due, so whatever else arrives is dropped unread. */
  #pull(): void {
    this.#port.addEventListener("message", this.#onMessage, { once: true });
    this.#send({ command: "pull" });
  }

  readonly #onMessage = (event: MessageEvent<unknown>): void => {
    const start = performance.now();
    try {
      if (this.#read(event.data) === "closed") return this.#sink.ended();
    } catch (error) {
      this.#sink.refused(error instanceof TraceError ? error.message : "it is not JSON");
    }
    this.#timer = setTimeout(() => this.#pull(), PAUSE_MS + (performance.now() - start) * PAUSE_PER_BUSY_MS);
  };

  /** Passes on all of an update, or none of it. */
  #read(text: unknown): "open" | "closed" {
    if (typeof text !== "string") throw new TraceError("it is not text");
    if (text.length > MAX_UPDATE) throw new TraceError("it is too large");
    const fields = new Fields(JSON.parse(text));
    if (fields.count("protocol") !== PROTOCOL) throw new TraceError("it is from another version of Lumenflux");
    const cycles = decode(fields, this.#lastId);
    const held = fields.has("holdup") ? fields.object("holdup") : undefined;
    const holdup = held && { type: held.text("type", MAX_NAME), elapsed: held.number("elapsed") };
    const returned = fields.has("returned") && fields.oneOf("returned", RETURN_REASONS);
    const outboxes = fields.has("outboxes") && readOutboxNews(fields.object("outboxes"));
    const survey = fields.has("wiring") && this.#surveys.read(fields);

    this.#lastId = cycles.at(-1)?.id ?? this.#lastId;
    for (const cycle of cycles) this.#sink.add(cycle, text.length / cycles.length);
    if (survey) this.#sink.surveyed(survey);
    if (outboxes) this.#sink.reported(outboxes);
    this.#sink.hold(holdup);
    if (returned) this.#sink.returned(returned);
    return fields.has("closed") ? "closed" : "open";
  }
}
