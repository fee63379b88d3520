import type { CycleRecord, Dispatcher, Subscription } from "lumenflux";
import type { OutboxCommand } from "../outbox/report.js";
import { OutboxReporter } from "../outbox/reporter.js";
import { OutboxTracker } from "../outbox/tracker.js";
import { DEFAULT_LIMIT, MAX_TAKEN_BACK, SLOW_MS, statesAfter, toName, type Transition } from "../trace/cycle.js";
import { watchReach, type Reach } from "../wiring/audience.js";
import type { Watch } from "../wiring/survey.js";
import { Surveyor } from "../wiring/surveyor.js";
import { abridge } from "./abridge.js";
import type { Feed, Sink } from "./feed.js";
import { createConverter } from "./to-cycle.js";
import { Traveller } from "./traveller.js";

/** Follows a dispatcher, and keeps the real states of its latest cycles for time travel. */
export class Recorder implements Feed {
  readonly #dispatcher: Dispatcher;
  readonly #sink: Sink;
  readonly #traveller: Traveller;
  readonly #surveyor: Surveyor;
  readonly #outboxTracker: OutboxTracker;
  readonly #outboxReporter: OutboxReporter;
  readonly #toCycle = createConverter();
  readonly #transitions: Transition<unknown>[] = [];
  readonly #ids = new WeakMap<CycleRecord, number>();
  #limit = DEFAULT_LIMIT;
  #lastId = 0;
  #observation: Subscription | undefined;
  #statesAtPause: Record<string, unknown> | undefined;
  #running: { type: string; start: number } | undefined;
  /** Of the last cycle, until its subscribers have run. */
  #reach: Reach | undefined;
  #flagged = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(dispatcher: Dispatcher, sink: Sink) {
    this.#dispatcher = dispatcher;
    this.#sink = sink;
    this.#traveller = new Traveller(dispatcher, () => sink.returned("displaced"));
    this.#surveyor = new Surveyor(dispatcher, (survey) => sink.surveyed(survey));
    this.#outboxTracker = new OutboxTracker(dispatcher);
    this.#outboxReporter = new OutboxReporter(dispatcher, (news) => sink.reported(news));
    this.setRecording(true);
  }

  setLimit(limit: number): void {
    this.#limit = limit;
    while (this.#transitions[0] && this.#transitions[0].id <= this.#lastId - limit) this.#transitions.shift();
  }

  setRecording(recording: boolean): void {
    if (recording === !!this.#observation) return;
    if (recording) {
      this.#bridgePause();
      this.#observation = this.#dispatcher.observe((record) => this.#onRecord(record), {
        onStart: (cycle) => {
          this.#settleReach();
          this.#outboxTracker.beforeCycle(cycle.payload);
          this.#running = cycle;
          // One timer serves every cycle: a timer each would cost more than the cycles do.
          this.#timer ??= setTimeout(() => this.#checkRunning(), SLOW_MS);
        },
      });
    } else {
      this.#observation?.off();
      clearTimeout(this.#timer);
      this.#observation = this.#timer = undefined;
      this.#statesAtPause = this.#dispatcher.snapshot();
      this.#endRunning();
    }
  }

  travel(id: number): void {
    if (id >= Math.ceil(this.#transitions[0]?.id ?? Infinity) - 1) {
      return this.show({ ...this.#statesAtPause, ...Object.fromEntries(statesAfter(this.#transitions, id)) });
    }
    this.resume();
    this.#sink.returned("forgotten");
  }

  show(states: Record<string, unknown>): void {
    this.#traveller.show(states);
    this.#outboxReporter.lookSoon();
  }

  resume(): void {
    this.#traveller.resume();
    this.#outboxReporter.lookSoon();
  }

  setWatch(watch: Watch | undefined): void {
    this.#surveyor.setWatch(watch);
  }

  watchOutboxes(isWatched: boolean): void {
    this.#outboxReporter.setWatched(isWatched);
  }

  commandOutbox(command: OutboxCommand): void {
    this.#outboxReporter.run(command);
  }

  close(): void {
    this.setWatch(undefined);
    this.setRecording(false);
    this.resume();
    this.#outboxReporter.stop();
  }

  #onRecord(whole: CycleRecord): void {
    const record = abridge(whole);
    const id = ++this.#lastId;
    this.#ids.set(whole, id);
    this.#transitions.push({ id, stores: record.stores });
    this.setLimit(this.#limit);
    this.#endRunning();
    this.#surveyor.afterCycle(whole);
    this.#outboxReporter.lookSoon();
    const outboxes = this.#outboxTracker.afterCycle(whole);
    const reach = (this.#reach = watchReach(this.#dispatcher, whole));
    if (reach) queueMicrotask(() => this.#settleReach());
    this.#sink.add(this.#toCycle(record, { id, takesBack: this.#idsTakenBackBy(whole), outboxes, reach }));
  }

  #settleReach(): void {
    this.#reach?.();
    this.#reach = undefined;
  }

  #idsTakenBackBy({ origin, takesBack }: CycleRecord): number[] | undefined {
    const ids = origin === "taken-back" ? takesBack?.flatMap((taken) => this.#ids.get(taken) ?? []) : undefined;
    return ids?.length ? ids.slice(0, MAX_TAKEN_BACK) : undefined;
  }

  /** What changed unrecorded becomes a transition between two cycles, so that travel to either side of it is right. */
  #bridgePause(): void {
    const paused = this.#statesAtPause;
    this.#statesAtPause = undefined;
    if (!paused || !this.#lastId) return;
    const stores = Object.entries(this.#dispatcher.snapshot())
      .filter(([id, state]) => Object.hasOwn(paused, id) && !Object.is(paused[id], state))
      .map(([id, after]) => ({ id, before: paused[id], after }));
    if (stores.length) this.#transitions.push({ id: this.#lastId + 0.5, stores });
  }

  #checkRunning(): void {
    this.#timer = undefined;
    if (!this.#running) return;
    const elapsed = performance.now() - this.#running.start;
    this.#timer = setTimeout(() => this.#checkRunning(), SLOW_MS - (elapsed % SLOW_MS));
    if (elapsed < SLOW_MS) return;
    this.#flagged = true;
    this.#sink.hold({ type: toName(this.#running.type), elapsed });
  }

  #endRunning(): void {
    if (this.#flagged) this.#sink.hold(undefined);
    this.#flagged = false;
    this.#running = undefined;
  }
}
