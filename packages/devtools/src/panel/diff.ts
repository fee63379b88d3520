import { html, nothing, type TemplateResult } from "lit";
import type { Change, Diff } from "../diffs/change.js";
import { diffCaptures } from "../diffs/of-captures.js";
import type { Cycle, StateValues } from "../trace/cycle.js";
import { clip } from "../values/value.js";

const derived = /* @__PURE__ */ new WeakMap<StateValues, Diff>();

/** What changed in the cycle's store with this index. */
export function diffOf({ stores, values }: Cycle, index: number): Diff {
  const state = values.states[index]!;
  if (state.diff) return state.diff;
  if (!derived.has(state)) derived.set(state, diffCaptures(state.before, state.after, stores[index]!.replaced));
  return derived.get(state)!;
}

/** `root` is what the path starts with, and `room` the most characters of a value. */
export function renderChange(root: string, { path, before, after, move }: Change, room = Infinity): TemplateResult {
  const place = html`<span class="path">${(root ? root + path : path.replace(/^\./, "")) || "state"}</span>`;
  const [old, next, item] = [before, after, move?.item].map((text) => text && clip(text, room));
  if (move) return html`${place} <span class="move">${item && `${item} `}moved from ${move.from} to ${move.to}</span>`;
  if (old === undefined) return html`${place} <ins>+ ${next}</ins>`;
  if (next === undefined) return html`${place} <del>− ${old}</del>`;
  return html`${place} <del>${old}</del> → <ins>${next}</ins>`;
}

function renderCutOff({ changes, omitted, partial }: Diff): TemplateResult {
  const total = (changes.length + omitted).toLocaleString("en");
  return html`
    ${omitted ? html`<li class="remark">Cut off: these are the first ${changes.length} of ${total} changes.</li>` : nothing}
    ${partial ? html`<li class="remark">Too much to compare: there may be more changes.</li>` : nothing}
  `;
}

/** `subject` is what has changed. */
export const renderChanges = (subject: string, diff: Diff): TemplateResult =>
  html`<ul class="diff" aria-label="Changes in ${subject}">
    ${diff.changes.map((change) => html`<li>${renderChange("", change)}</li>`)} ${renderCutOff(diff)}
  </ul>`;

export function renderDiff(cycle: Cycle, index: number): TemplateResult | typeof nothing {
  const { id, replaced } = cycle.stores[index]!;
  const diff = diffOf(cycle, index);
  if (!diff.changes.length && !diff.partial) {
    if (cycle.failed || cycle.origin === "init") return nothing;
    return html`<p class="remark">${replaced ? "A new state with the same content." : "No change."}</p>`;
  }
  const isInPlace = !replaced && diff.changes.length > 0;
  return html`
    ${renderChanges(id, diff)}
    ${isInPlace ? html`<p class="warning">Changed in place, which views can miss and no rollback undoes.</p>` : nothing}
  `;
}
