// A mutation in the log: the links between its rows, and what it did to the views.
import { html, nothing, type TemplateResult } from "lit";
import type { Cycle } from "../trace/cycle.js";
import { mutationsOf, viewsOf, type MutationEvent, type MutationRun, type ViewDiff } from "../trace/mutations.js";
import { renderChanges } from "./diff.js";
import { plural } from "./format.js";
import type { PanelModel } from "./model.js";

/** How many of a cycle's mutations, and of its views, the details show. */
const MAX_SHOWN = 25;

const WORDS: Record<MutationEvent, string> = {
  made: "was made",
  adopted: "was taken over from another page",
  sent: "was sent",
  waiting: "waits to retry",
  answered: "was accepted by the server",
  confirmed: "was confirmed",
  rejected: "was rejected",
  discarded: "was discarded",
  dropped: "was dropped",
};

export const hasChanges = ({ diff }: ViewDiff): boolean => diff.changes.length > 0 || diff.partial;

/** For each of these mutations' ids, the newest row of each event, in the order of the log. */
export function findRows(cycles: readonly Cycle[], ids: readonly string[]): Map<string, Map<MutationEvent, Cycle>> {
  const rows = new Map(ids.map((id) => [id, new Map<MutationEvent, Cycle>()]));
  for (const cycle of cycles) {
    if (!cycle.outboxes) continue;
    for (const { id, event } of mutationsOf(cycle)) {
      rows.get(id)?.delete(event);
      rows.get(id)?.set(event, cycle);
    }
  }
  return rows;
}

/** `describe` says what a diff is between. */
export const renderViewDiffs = (views: readonly ViewDiff[], describe: string | TemplateResult): TemplateResult[] =>
  views.map(
    ({ id, diff }) =>
      html`<div class="store view" role="group" aria-label="View of ${id}">
        <p><strong>View of ${id}</strong> <span class="facts">${describe}</span></p>
        ${renderChanges(`the view of ${id}`, diff)}
      </div>`,
  );

/** A cycle that changed no view, such as a confirmation, shows what its mutation did when that was made. */
function renderEffect(cycle: Cycle, made: Cycle | undefined): TemplateResult {
  const changedIn = (source: Cycle): ViewDiff[] => viewsOf(source).slice(0, MAX_SHOWN).filter(hasChanges);
  const own = changedIn(cycle);
  const left = viewsOf(cycle).length - MAX_SHOWN;
  if (own.length || left > 0) {
    return html`${renderViewDiffs(own, "in this cycle")}
    ${left > 0 ? html`<p class="remark">And ${plural(left, "more view")}.</p>` : nothing}`;
  }
  return html`<p class="remark">No view changed in this cycle.</p>
    ${made ? renderViewDiffs(changedIn(made), `when it was made, in #${made.id}`) : nothing}`;
}

export function renderMutations(model: PanelModel, cycle: Cycle): TemplateResult | typeof nothing {
  const all = mutationsOf(cycle);
  if (!all.length) return nothing;
  const shown = all.slice(0, MAX_SHOWN);
  const rows = findRows(
    model.cycles.filter((other) => other !== cycle),
    shown.map(({ id }) => id),
  );
  const renderLinks = ({ id, name, event }: MutationRun): TemplateResult =>
    html`<p class="link mutation-links ${event === "rejected" ? "warning" : ""}">
      <strong title="Mutation ${id}">${name} ${WORDS[event]}.</strong>
      ${[...rows.get(id)!].map(
        ([other, row]) => html`<button @click=${() => model.reveal(row)}>#${row.id} ${other}</button>`,
      )}
    </p>`;
  const { id, event } = all[0]!;
  const made = all.length === 1 && event !== "made" ? rows.get(id)!.get("made") : undefined;
  return html`${shown.map(renderLinks)}
  ${all.length > shown.length ? html`<p class="remark">More mutations are not shown.</p>` : nothing}
  ${renderEffect(cycle, made)}`;
}
