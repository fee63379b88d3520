import { html, nothing, type TemplateResult } from "lit";
import type { Change } from "../diffs/change.js";
import { SLOW_MS, type Cycle } from "../trace/cycle.js";
import { summarize } from "../values/summary.js";
import { diffOf, renderChange } from "./diff.js";
import { fateOf, formatDuration, formatNames, isUndefined, renderValue } from "./format.js";
import { explainNoStores, renderOriginBadge } from "./origin.js";

/** A row compares only this many stores; the details compare the rest. */
const MAX_COMPARED = 5;

export interface RowFacts {
  /** The id of the cycle that took it back. */
  taker: number | undefined;
  /** Whether its states have still to be compared. */
  isWaiting: boolean;
}

function comparedStores({ stores }: Cycle): number[] {
  const replaced = stores.flatMap((store, index) => (store.replaced ? [index] : []));
  return (replaced.length ? replaced : [...stores.keys()]).slice(0, MAX_COMPARED);
}

export const changesForRow = (cycle: Cycle): { id: string; change: Change }[] =>
  comparedStores(cycle).flatMap((index) =>
    diffOf(cycle, index).changes.map((change) => ({ id: cycle.stores[index]!.id, change })),
  );

function renderOutcome(cycle: Cycle): TemplateResult | string {
  const { failed, origin, stores, values } = cycle;
  if (failed) return html`<span class="failure">${fateOf(cycle)}: ${summarize(values.error, 80)}</span>`;
  if (!stores.length) return explainNoStores(cycle).brief;
  if (origin === "init") return html`${stores[0]!.id} ${renderValue(values.states[0]!.after)}`;
  const replaced = stores.filter((store) => store.replaced).map(({ id }) => id);
  const changes = changesForRow(cycle);
  if (!changes.length) {
    if (!replaced.length) return "no change";
    const isSame = replaced.length <= MAX_COMPARED && comparedStores(cycle).every((at) => !diffOf(cycle, at).partial);
    return `${formatNames(replaced)} replaced${isSame ? ", with the same content" : ""}`;
  }
  const shown = changes.slice(0, 3).map(({ id, change }, at) => html`${at ? ", " : ""}${renderChange(id, change, 30)}`);
  return html`${shown}${changes.length > 3 || replaced.length > MAX_COMPARED ? ", …" : nothing}`;
}

function renderStepCount({ type, transaction }: Cycle): TemplateResult | typeof nothing {
  // The name of a single step says enough, and leaves the room to the change.
  if (!transaction || transaction.count === 1) return nothing;
  const label = type.startsWith("@") ? `${transaction.count} steps` : `${transaction.count}-step transaction`;
  return html`<span class="badge plain">${label}</span>`;
}

function renderSent({ origin, stores, transaction, values }: Cycle): TemplateResult | typeof nothing {
  if (transaction) {
    const types = [...transaction.steps.map(({ type }) => type), ...transaction.otherTypes];
    return html`<span class="payload">${formatNames(types)}</span>`;
  }
  // Any payload but an action's is the new state, which the changes tell better.
  const repeatsOutcome = origin === "taken-back" || (origin !== "action" && stores.length > 0);
  if (isUndefined(values.payload) || repeatsOutcome) return nothing;
  return html`<span class="payload">${renderValue(values.payload, 50)}</span>`;
}

/** What a cycle's row says: its type, what was sent, and what it changed. */
export function renderRowContent(cycle: Cycle, { taker, isWaiting }: RowFacts): TemplateResult {
  return html`
    <span class="id">${cycle.id}</span>
    <span class="type">${cycle.type}</span>
    ${taker && html`<span class="badge taken-back">taken back by #${taker}</span>`} ${renderOriginBadge(cycle)}
    ${taker ? nothing : renderStepCount(cycle)} ${renderSent(cycle)}
    <span class="outcome">${isWaiting ? "comparing…" : renderOutcome(cycle)}</span>
    ${
      cycle.duration > SLOW_MS
        ? html`<span class="badge slow">slow: ${formatDuration(cycle.duration)}</span>`
        : html`<span class="duration">${formatDuration(cycle.duration)}</span>`
    }
  `;
}
