import { html, nothing, type ReactiveController, type ReactiveElement, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { reportsFromLog } from "../outbox/from-log.js";
import type { Group, OutboxReport, ReportedMutation, Stage } from "../outbox/report.js";
import type { Cycle } from "../trace/cycle.js";
import { summarize } from "../values/summary.js";
import type { Value } from "../values/value.js";
import { describePast } from "./banners.js";
import { isUndefined, renderEmpty } from "./format.js";
import type { PanelModel } from "./model.js";
import { findRows, hasChanges, renderViewDiffs } from "./mutations.js";
import { Trees } from "./tree.js";

const TITLES: Record<Stage, string> = {
  rejected: "Rejected",
  answered: "Accepted, not yet confirmed",
  sent: "In flight",
  queued: "Pending",
};

const STATUS_BADGES: Record<OutboxReport["status"], string> = { idle: "plain", sending: "origin", waiting: "slow" };

/** One outbox, and what its parts need to know. */
interface Scope {
  report: OutboxReport;
  /** Whether it is the present outbox of a dispatcher that can be reached. */
  isLive: boolean;
  /** The newest row of each listed mutation, by id. */
  lastRows: ReadonlyMap<string, Cycle | undefined>;
}

function describeMoment({ past, file, feed }: PanelModel): string {
  if (past) return `As it was ${describePast(past)}`;
  if (file) return "At the trace's end";
  return feed ? "Now" : "As last logged";
}

function renderViews({ views }: OutboxReport): TemplateResult | TemplateResult[] {
  if (!views) return html`<p class="remark">A log holds no views. Each mutation's rows show what it changed.</p>`;
  const changed = views.filter(hasChanges);
  if (!changed.length) return html`<p class="remark">Each view is the same as its confirmed state.</p>`;
  return renderViewDiffs(changed, "confirmed → shown");
}

/** Each outbox's mutations, beside the difference that they make to its views. */
export class OutboxesView implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #model: PanelModel;
  readonly #trees: Trees;
  /** Whether the render that is under way needs reports from the feed. */
  #needsReports = false;

  constructor(host: ReactiveElement, model: PanelModel) {
    this.#host = host;
    this.#model = model;
    this.#trees = new Trees(model.changed);
    host.addController(this);
  }

  hostUpdate(): void {
    this.#needsReports = false;
  }

  hostUpdated(): void {
    // Reports may come at once, and Lit warns of a render that is asked for at the end of another.
    queueMicrotask(() => this.#model.watchOutboxes(this.#host.isConnected && this.#needsReports));
  }

  render(): { finder: TemplateResult; body: TemplateResult } {
    const model = this.#model;
    this.#needsReports = model.isLive;
    const reports = model.isLive ? model.outboxes.reports : reportsFromLog(model.cycles, model.moment);
    const finder = html`<span class="moment facts">${describeMoment(model)}</span>`;
    if (!reports) return { finder, body: renderEmpty("Reading the outbox…", "") };
    if (!reports.length) return { finder, body: renderEmpty("The outbox cannot be read", "") };
    const ids = reports.flatMap(({ groups }) => groups.flatMap(({ mutations }) => mutations.map(({ id }) => id)));
    const until = model.cycles.filter(({ id }) => id <= model.moment);
    const lastRows = new Map([...findRows(until, ids)].map(([id, rows]) => [id, [...rows.values()].at(-1)]));
    const body = html`<div class="outboxes" role="group" aria-label="Outboxes" tabindex="0">
      ${repeat(
        reports,
        ({ id }) => id,
        (report) => this.#renderOutbox({ report, lastRows, isLive: !report.isPast && !model.past }),
      )}
    </div>`;
    return { finder, body };
  }

  #renderOutbox(scope: Scope): TemplateResult {
    const { report, isLive } = scope;
    const { id, status, error, groups, uncaptured } = report;
    const isWaiting = status === "waiting";
    const retry = (): void => void (isWaiting && this.#model.feed?.commandOutbox({ method: "retry", outbox: id }));
    const isShownByOther = report.isPast && this.#model.isLive && !this.#model.past;
    return html`<div class="outbox" role="group" aria-label="Outbox ${id}">
      <div class="heading">
        <strong class="type">${id}</strong>
        <span class="badge ${STATUS_BADGES[status]}">${isWaiting ? "waiting to retry" : status}</span>
        <span class="facts">${isShownByOther ? "in the past" : nothing}</span>
        ${isLive ? html`<button aria-disabled=${!isWaiting} @click=${retry}>Retry now</button>` : nothing}
      </div>
      <div class="queue">
        ${isUndefined(error) ? nothing : html`<div class="warning">${this.#renderError(id, error)}</div>`}
        ${repeat(
          groups,
          ({ stage }) => stage,
          (group) => this.#renderGroup(group, scope),
        )}
        ${groups.length || uncaptured ? nothing : html`<p class="remark">No mutation is pending or rejected.</p>`}
        ${uncaptured ? html`<p class="remark">The log has left out some or all of this queue.</p>` : nothing}
      </div>
      <div class="differences">${renderViews(report)}</div>
    </div>`;
  }

  #renderGroup({ stage, count, mutations }: Group, scope: Scope): TemplateResult {
    const title = stage === "sent" && scope.report.status === "waiting" ? "To be retried" : TITLES[stage];
    return html`<div class="stage ${stage}">
      <p><strong>${title}</strong> <span class="facts">${count}</span></p>
      <ul aria-label=${title}>
        ${repeat(
          mutations,
          ({ id }) => id,
          (mutation) => this.#renderMutation(mutation, scope),
        )}
      </ul>
      ${count > mutations.length ? html`<p class="remark">And ${count - mutations.length} more.</p>` : nothing}
    </div>`;
  }

  #renderMutation({ id, name, input, error }: ReportedMutation, { report, isLive, lastRows }: Scope): TemplateResult {
    const model = this.#model;
    const row = lastRows.get(id);
    const label = isUndefined(input) ? name : `${name} ${summarize(input, 40)}`;
    const discard = (): void => model.feed?.commandOutbox({ method: "discard", outbox: report.id, id });
    return html`<li class="mutation">
      <div class="heading">
        <strong class="type">${name}</strong> <span class="facts" title=${id}>${id}</span>
        ${row && html`<button @click=${() => model.reveal(row)}>Show #${row.id}</button>`}
        ${isLive ? html`<button aria-label="Discard ${label}" @click=${discard}>Discard</button>` : nothing}
      </div>
      ${isUndefined(input) ? nothing : this.#trees.render(`Input of ${id}`, "input", input)}
      ${isUndefined(error) ? nothing : this.#renderError(id, error)}
    </li>`;
  }

  #renderError(id: string, error: Value): TemplateResult {
    return this.#trees.render(`Error of ${id}`, "error", error);
  }
}
