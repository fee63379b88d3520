import { html, nothing, type TemplateResult } from "lit";
import type { Change } from "../diffs/change.js";
import { isOfOutbox } from "../outbox/probes.js";
import { SLOW_MS, type Cycle } from "../trace/cycle.js";
import { isQueueIn, mutationsOf, viewsOf } from "../trace/mutations.js";
import { summarize } from "../values/summary.js";
import { fieldOf, type Value } from "../values/value.js";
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

function comparedStores(cycle: Cycle): number[] {
  const { stores } = cycle;
  const others = [...stores.keys()].filter((index) => !isQueueIn(cycle, stores[index]!.id));
  const replaced = others.filter((index) => stores[index]!.replaced);
  return (replaced.length ? replaced : others).slice(0, MAX_COMPARED);
}

/** Where the view of a store has changed, that stands for the store. */
export function changesForRow(cycle: Cycle): { id: string; change: Change }[] {
  const views = viewsOf(cycle)
    .slice(0, MAX_COMPARED)
    .filter(({ diff }) => diff.changes.length);
  const stores = comparedStores(cycle)
    .map((index) => ({ id: cycle.stores[index]!.id, diff: diffOf(cycle, index) }))
    .filter((store) => !views.some(({ id }) => id === store.id));
  return [...views, ...stores].flatMap(({ id, diff }) => diff.changes.map((change) => ({ id, change })));
}

function renderOutcome(cycle: Cycle): TemplateResult | string {
  const { failed, origin, stores, values } = cycle;
  if (failed) return html`<span class="failure">${fateOf(cycle)}: ${summarize(values.error, 80)}</span>`;
  if (!stores.length) return explainNoStores(cycle).brief;
  if (origin === "init") return html`${stores[0]!.id} ${renderValue(values.states[0]!.after)}`;
  const replaced = stores.filter((store) => store.replaced).map(({ id }) => id);
  const changes = changesForRow(cycle);
  if (!changes.length) {
    if (cycle.outboxes) return "";
    if (!replaced.length) return "no change";
    const isSame = replaced.length <= MAX_COMPARED && comparedStores(cycle).every((at) => !diffOf(cycle, at).partial);
    return `${formatNames(replaced)} replaced${isSame ? ", with the same content" : ""}`;
  }
  const shown = changes.slice(0, 3).map(({ id, change }, at) => html`${at ? ", " : ""}${renderChange(id, change, 30)}`);
  return html`${shown}${changes.length > 3 || replaced.length > MAX_COMPARED ? ", …" : nothing}`;
}

function renderStepCount({ type, transaction, outboxes }: Cycle): TemplateResult | typeof nothing {
  // The name of a single step or of a mutation says enough, and leaves the room to the change.
  if (!transaction || transaction.count === 1 || outboxes) return nothing;
  const label = type.startsWith("@") ? `${transaction.count} steps` : `${transaction.count}-step transaction`;
  return html`<span class="badge plain">${label}</span>`;
}

const renderPayload = (payload: Value | undefined): TemplateResult | typeof nothing =>
  payload && !isUndefined(payload) ? html`<span class="payload">${renderValue(payload, 50)}</span>` : nothing;

function renderSent(cycle: Cycle): TemplateResult | typeof nothing {
  const { type, origin, stores, transaction, values } = cycle;
  if (transaction) {
    const names = mutationsOf(cycle).map(({ name }) => name);
    // The call of a mutation is a cycle under its name, with one step.
    if (transaction.count === 1 && names[0] === type) return renderPayload(fieldOf(values.stepPayloads[0]!, "input"));
    const types = [...transaction.steps.map((step) => step.type), ...transaction.otherTypes];
    const actions = names.length ? types.filter((step) => !isOfOutbox(step) && !names.includes(step)) : types;
    // The parentheses tell a mutation from an action.
    const shown = [...names.map((name) => `${name}()`), ...actions];
    return html`<span class="payload">${formatNames(shown)}</span>`;
  }
  // Any payload but an action's is the new state, which the changes tell better.
  const repeatsOutcome = origin === "taken-back" || (origin !== "action" && stores.length > 0);
  return repeatsOutcome ? nothing : renderPayload(values.payload);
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
