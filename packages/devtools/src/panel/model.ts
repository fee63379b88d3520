import type { OutboxNews } from "../outbox/report.js";
import type { Feed, Holdup, ReturnReason } from "../recording/feed.js";
import type { PortSink } from "../remote/port-feed.js";
import { findTakeBacks, statesAfter, transitionsOf, type Cycle, type Takers } from "../trace/cycle.js";
import { reviveStates } from "../values/revive.js";
import type { Survey, Watch } from "../wiring/survey.js";
import { CycleFilter } from "./filter.js";
import { Log } from "./log.js";

const RETURN_NOTICES: Record<ReturnReason, string> = {
  forgotten: "That cycle's states are no longer kept. The page shows the present.",
  displaced: "Another tool has taken over time travel.",
};

export type View = "log" | "map" | "outbox";

/** The moment that the page's views show. */
export interface Past {
  cycle: Cycle;
  /** Whether it is the moment before that cycle, which only the oldest offers. */
  before: boolean;
  /** How many cycles have run since the present was left. */
  missed: number;
  /** The stores whose imported states cannot be rebuilt. */
  lost: string[];
}

/** The cycles that pass the filter, and the one that is on show. */
export interface Listing {
  matching: readonly Cycle[];
  selected: Cycle | undefined;
  takers: Takers;
  /** Whether the filter has yet to search some cycles. */
  isSearching: boolean;
}

/** All that the panel shows, and what its controls do. */
export class PanelModel implements PortSink {
  readonly log = new Log();
  /** Absent when the far side has gone. */
  feed: Feed | undefined;
  /** An imported trace, shown in place of the log, which goes on recording. */
  file: { name: string; cycles: Cycle[] } | undefined;
  /** The one that the user chose. */
  view: View = "log";
  /** The last that the feed gave. They come while the map is open. */
  survey: Survey | undefined;
  outboxes: OutboxNews = { count: 0 };
  query = "";
  /** The cycle that the user chose. Without one, the details follow the newest. */
  pinned: Cycle | undefined;
  past: Past | undefined;
  paused = false;
  holdup: Holdup | undefined;
  notice: string | undefined;
  #watch: Watch | undefined;
  /** What the feed was last told. */
  #areOutboxesWatched: boolean | undefined;
  readonly #filter = new CycleFilter(() => this.fed());

  /** Asks for a render: at once after the user's doing, and at a bounded rate for what the feed brings. */
  readonly changed: () => void;
  readonly fed: () => void;

  constructor(changed: () => void, fed: () => void) {
    this.changed = changed;
    this.fed = fed;
  }

  get cycles(): readonly Cycle[] {
    return this.file?.cycles ?? this.log.cycles;
  }

  /** Whether the panel shows a dispatcher that it can reach, and not only a record of one. */
  get isLive(): boolean {
    return !!this.feed && !this.file;
  }

  get hasOutbox(): boolean {
    return this.isLive ? this.outboxes.count > 0 : this.cycles.some(({ outboxes }) => outboxes);
  }

  /** The log stands in for the outbox's view while there is no outbox. */
  get shownView(): View {
    return this.view === "outbox" && !this.hasOutbox ? "log" : this.view;
  }

  /** The id of the cycle after which the page is shown, or half an id less for the moment before it. */
  get moment(): number {
    return this.past ? this.past.cycle.id - (this.past.before ? 0.5 : 0) : Infinity;
  }

  /** It reads the whole log, so a render asks once. */
  list(): Listing {
    const takers = findTakeBacks(this.cycles);
    const { matching, isSearching } = this.#filter.apply(this.cycles, this.query, takers);
    const selected = matching.length ? (this.pinned ?? matching.at(-1)) : undefined;
    return { matching, takers, selected, isSearching };
  }

  /** Where the page is on the slider: 0 before the first cycle, `n` after the nth. */
  get position(): number {
    if (!this.past) return this.cycles.length;
    return this.past.before ? 0 : this.cycles.indexOf(this.past.cycle) + 1;
  }

  set(fields: Partial<Pick<PanelModel, "view" | "query" | "pinned" | "notice">>): void {
    Object.assign(this, fields);
    this.changed();
  }

  /** Chooses a cycle in the log, and empties the filter if that hides it. */
  reveal(cycle: Cycle): void {
    this.set({ view: "log", pinned: cycle, query: this.list().matching.includes(cycle) ? this.query : "" });
  }

  /** Starts an empty log for another dispatcher. */
  follow(createFeed: () => Feed): void {
    this.ended();
    this.log.clear();
    this.notice = this.survey = undefined;
    this.outboxes = { count: 0 };
    if (!this.file) this.pinned = undefined;
    this.feed = createFeed();
  }

  /** Tells the feed what the map needs of it, if that has changed. */
  setWatch(watch: Watch | undefined): void {
    if (!watch === !this.#watch && watch?.outlined === this.#watch?.outlined) return;
    this.#watch = watch;
    // It would fall behind the log.
    if (!watch) this.survey = undefined;
    this.feed?.setWatch(watch);
  }

  watchOutboxes(isWatched: boolean): void {
    if (isWatched === this.#areOutboxesWatched) return;
    this.#areOutboxesWatched = isWatched;
    // The reports would fall behind the log.
    this.outboxes = { count: this.outboxes.count };
    this.feed?.watchOutboxes(isWatched);
  }

  togglePause(): void {
    this.paused = !this.paused;
    this.feed?.setRecording(!this.paused);
    this.changed();
  }

  clear(): void {
    this.resume();
    this.log.clear();
  }

  showFile(file: PanelModel["file"]): void {
    this.resume();
    this.file = file;
    this.set({ query: "", notice: undefined });
  }

  jump(cycle: Cycle, before = false): void {
    if (!this.feed) return;
    const past: Past = (this.past = { cycle, before, missed: this.past?.missed ?? 0, lost: [] });
    this.set({ pinned: cycle, notice: undefined });
    if (!this.file) return this.feed.travel(this.moment);
    const { states, lost } = reviveStates(statesAfter(transitionsOf(this.file.cycles), this.moment));
    past.lost = lost;
    this.feed.show(states);
  }

  /** The far end of the live log's slider is the present. */
  scrub(position: number): void {
    const cycle = this.cycles[Math.max(0, position - 1)];
    if (cycle && (this.file || position < this.cycles.length)) this.jump(cycle, position <= 0);
    else this.resume();
  }

  resume(): void {
    this.past = undefined;
    this.set({ pinned: undefined });
    this.feed?.resume();
  }

  add(cycle: Cycle, weight?: number): void {
    this.log.add(cycle, weight);
    if (this.past) this.past.missed++;
    this.fed();
  }

  hold(holdup: Holdup | undefined): void {
    this.holdup = holdup;
    this.fed();
  }

  surveyed(survey: Survey): void {
    this.survey = survey;
    this.fed();
  }

  reported(outboxes: OutboxNews): void {
    this.outboxes = outboxes;
    this.fed();
  }

  returned(reason: ReturnReason): void {
    this.past = undefined;
    this.set({ notice: RETURN_NOTICES[reason] });
    // Through a port, a later jump may have been made while this news was on its way.
    this.feed?.resume();
  }

  refused(reason: string): void {
    this.set({ notice: `A message from the port was ignored: ${reason}.` });
  }

  ended(): void {
    this.feed?.close();
    this.feed = this.past = this.holdup = this.#watch = this.#areOutboxesWatched = undefined;
    this.paused = false;
    this.changed();
  }
}
