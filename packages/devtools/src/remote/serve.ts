import type { Dispatcher, Subscription } from "lumenflux";
import type { OutboxNews } from "../outbox/report.js";
import { Recorder } from "../recording/recorder.js";
import { DEFAULT_LIMIT, toLimit, type Cycle } from "../trace/cycle.js";
import { Encoder, encode } from "../trace/encode.js";
import type { Survey } from "../wiring/survey.js";
import { writeOutboxNews } from "./outbox-news.js";
import { PROTOCOL, ROOM, type Command, type Status } from "./protocol.js";
import { encodeShrunk } from "./shrink.js";
import { writeSurvey } from "./write-survey.js";

/** How long one update may take to write, after its first cycle. */
const BATCH_MS = 8;

/** Takes the oldest cycles off the backlog, as many as one update has time and room for. */
function takeBatch(backlog: Cycle[]): Encoder {
  const batch: Cycle[] = [];
  const encoder = new Encoder();
  let deadline = Infinity;
  while (backlog[0] && performance.now() < deadline) {
    encoder.add(backlog[0]);
    if (encoder.size > ROOM) return batch.length ? encode(batch) : encodeShrunk(backlog.shift()!, ROOM);
    if (batch.push(backlog.shift()!) === 1) deadline = performance.now() + BATCH_MS;
  }
  return encoder;
}

/**
 * Lets a `<lumen-devtools>` in another realm follow this dispatcher: call it in the frame or worker, and give the
 * channel's other port to the element. Recording starts at once, and cycles wait here until the panel asks for them.
 * `off()` ends recording and time travel.
 *
 * @example
 * ```ts
 * import { dispatcher } from "lumenflux";
 * import { serveDevtools } from "lumenflux/devtools/connect";
 *
 * const { port1, port2 } = new MessageChannel();
 * serveDevtools(dispatcher, port1);
 * parent.postMessage("devtools", location.origin, [port2]);
 * ```
 */
export function serveDevtools(dispatcher: Dispatcher, port: MessagePort): Subscription {
  const backlog: Cycle[] = [];
  const status: Status = {};
  let limit = DEFAULT_LIMIT;
  let pulled = false;
  let hasNews = false;
  let survey: Survey | undefined;
  let sentSurvey: Survey | undefined;
  let outboxes: OutboxNews | undefined;
  let wasSurvey = false;

  function takeOutboxes(): string | undefined {
    const text = outboxes && writeOutboxNews(outboxes, { ...status, closed: undefined });
    outboxes = undefined;
    return text;
  }

  function takeSurvey(): string | undefined {
    const text = survey && writeSurvey(survey, sentSurvey, { ...status, closed: undefined });
    if (text) sentSurvey = survey;
    survey = undefined;
    return text;
  }

  function send(): void {
    if (!pulled || !hasNews) return;
    // Surveys and cycles take turns, so that a flood of either does not hold up the other. Outboxes count as a survey.
    const surveyText = wasSurvey && backlog.length ? undefined : (takeOutboxes() ?? takeSurvey());
    const batch = surveyText ? undefined : takeBatch(backlog);
    wasSurvey = !batch;
    pulled = false;
    hasNews = backlog.length > 0 || !!survey || !!outboxes || (wasSurvey && !!status.closed);
    const closed = hasNews ? undefined : status.closed;
    port.postMessage(surveyText ?? batch?.toText({ protocol: PROTOCOL, ...status, closed }));
    status.returned = undefined;
    if (closed) port.removeEventListener("message", onCommand);
  }

  function announce(news?: Status): void {
    Object.assign(status, news);
    if (!hasNews) queueMicrotask(send);
    hasNews = true;
  }

  const recorder = new Recorder(dispatcher, {
    add(cycle) {
      backlog.push(cycle);
      while (backlog.length > limit) backlog.shift();
      announce();
    },
    hold: (holdup) => announce({ holdup }),
    returned: (returned) => announce({ returned }),
    surveyed(newest) {
      survey = newest;
      announce();
    },
    reported(newest) {
      outboxes = newest;
      announce();
    },
  });

  function onCommand({ data }: MessageEvent<Command | undefined>): void {
    if (status.closed && data?.command !== "pull") return;
    switch (data?.command) {
      case "pull":
        pulled = true;
        return send();
      case "limit":
        return recorder.setLimit((limit = toLimit(data.limit)));
      case "record":
        return recorder.setRecording(data.recording);
      case "travel":
        return recorder.travel(data.id);
      case "show":
        return recorder.show(data.states);
      case "resume":
        return recorder.resume();
      case "watch":
        // The next map to open may be another panel's, which has no states yet.
        if (!data.watch) survey = sentSurvey = undefined;
        return recorder.setWatch(data.watch);
      case "watch-outboxes":
        return recorder.watchOutboxes(data.isWatched);
      case "outbox":
        return recorder.commandOutbox(data);
    }
  }

  port.addEventListener("message", onCommand);
  port.start();
  return {
    off() {
      recorder.close();
      announce({ closed: true });
    },
  };
}
