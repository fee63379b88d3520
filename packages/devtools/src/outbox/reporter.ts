import type { Dispatcher } from "lumenflux";
import type { OutboxProbe } from "../../../common/dist/keys.js";
import { Poller } from "../recording/poller.js";
import { toName } from "../trace/cycle.js";
import { Capturer } from "../values/capture.js";
import { findProbes } from "./probes.js";
import { groupByStage, type OutboxCommand, type OutboxNews, type OutboxReport } from "./report.js";
import { compareViews } from "./view-diffs.js";

/** The most values of one input or error. */
const MAX_VALUES = 500;

/**
 * Tells the panel how many outboxes a dispatcher has, and while the panel watches them, what they hold. It reads them
 * as an element does, so it follows time travel.
 */
export class OutboxReporter {
  readonly #dispatcher: Dispatcher;
  readonly #tell: (news: OutboxNews) => void;
  readonly #poller = new Poller((isFirst) => this.#look(isFirst));
  readonly #capturer = new Capturer(MAX_VALUES);
  #isWatched = false;
  /** What the last news was made from. */
  #lastInputs: unknown[] = [];

  constructor(dispatcher: Dispatcher, tell: (news: OutboxNews) => void) {
    this.#dispatcher = dispatcher;
    this.#tell = tell;
  }

  setWatched(isWatched: boolean): void {
    this.#isWatched = isWatched;
    this.#poller.start(isWatched);
  }

  /** To be called after a cycle, and after time travel. */
  lookSoon(): void {
    this.#poller.hurry();
  }

  stop(): void {
    this.#poller.stop();
  }

  run(command: OutboxCommand): void {
    const { outbox } = findProbes(this.#dispatcher).find(({ queue }) => queue.id === command.outbox) ?? {};
    if (command.method === "retry") outbox?.retry();
    else if (command.method === "discard") outbox?.discard(command.id);
  }

  /** @param isAsked - The panel that asks may be a new one, which knows of no outbox. */
  #look(isAsked: boolean): void {
    const probes = findProbes(this.#dispatcher);
    const present = this.#isWatched ? this.#dispatcher.snapshot() : undefined;
    const inputs = probes.flatMap(({ queue, stores }) =>
      present ? [queue, present[queue.id], ...[queue, ...stores].map((store) => store.getSnapshot())] : [queue],
    );
    const last = this.#lastInputs;
    const isSame = inputs.length === last.length && inputs.every((input, index) => Object.is(input, last[index]));
    if (isSame && !(isAsked && probes.length)) return;
    this.#lastInputs = inputs;
    this.#tell({ count: probes.length, reports: present && probes.flatMap((probe) => this.#report(probe, present)) });
  }

  #report(probe: OutboxProbe, present: Record<string, unknown>): OutboxReport | [] {
    const { outbox, queue, stores } = probe;
    const capturer = this.#capturer;
    try {
      const { status, error } = outbox.getSnapshot();
      const confirmed = stores.map((store) => store.getSnapshot());
      const shown = stores.map((store) => outbox.view(store as never).getSnapshot());
      return {
        id: toName(queue.id),
        status,
        error: capturer.capture(error, true),
        groups: groupByStage(queue.getSnapshot().entries, ({ mutation }) => ({
          id: toName(mutation.id),
          name: toName(mutation.name),
          input: capturer.capture(mutation.input, true),
          error: capturer.capture(mutation.error, true),
        })),
        // Compared now and not in a render, so that the poller sees the cost.
        views: compareViews(probe, confirmed, shown).map(({ id, diff }) => ({ id, diff })),
        isPast: queue.getSnapshot() !== present[queue.id],
      };
    } catch {
      // Another tool may be showing an imported trace, in which the queue can be anything.
      return [];
    }
  }
}
