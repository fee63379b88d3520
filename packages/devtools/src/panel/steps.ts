import { html, nothing, type TemplateResult } from "lit";
import { outcomeOfStep, type Cycle, type StepRun, type Transaction, type TurnRun } from "../trace/cycle.js";
import type { Value } from "../values/value.js";
import { formatDuration, formatNames, isUndefined, plural } from "./format.js";
import type { Trees } from "./tree.js";

/** How many steps after a failed one show at first. */
const NEVER_RUN_SHOWN = 3;

/** The first `count` steps, and always the last that ran and those just after it. */
export const stepsOnShow = ({ steps, ran }: Transaction, count: number): StepRun[] =>
  steps.filter(({ number }, index) => index < count || (number >= ran && number <= ran + NEVER_RUN_SHOWN));

function describeTurns({ type, stores }: StepRun): string {
  const describe = ({ id, handler, failed }: TurnRun): string =>
    `${id}${handler === type ? "" : ` as ${handler}`}${failed && stores.length > 1 ? " (failed)" : ""}`;
  return stores.length ? `in ${formatNames(stores.map(describe))}` : "no store took part";
}

/** Stands for the steps between two numbers, if there are any. */
function renderGap(after: number, before: number, ran: number): TemplateResult | typeof nothing {
  const [first, last] = [after + 1, before - 1];
  if (first > last) return nothing;
  const steps = first === last ? `Step ${first}` : `Steps ${first} to ${last}`;
  return html`<li class="remark">${steps} ${first > ran ? "never ran" : "ran"} (not shown).</li>`;
}

function renderLeftOut({ count, steps, otherTypes }: Transaction): TemplateResult | typeof nothing {
  if (steps.length === count) return nothing;
  return html`<p class="remark">
    The log keeps ${steps.length} of these ${plural(count, "step")}, and leaves out ${count - steps.length}.
    ${otherTypes.length ? `Types found only among those: ${formatNames(otherTypes)}.` : nothing} The states below cover
    all steps.
  </p>`;
}

/** A transaction's steps in order, with a line for each stretch that is not among `shown`. */
export function renderSteps(
  { failed, values }: Cycle,
  transaction: Transaction,
  { shown, trees, showMore }: { shown: StepRun[]; trees: Trees; showMore: () => void },
): TemplateResult {
  const { count, ran, steps } = transaction;
  const renderStep = (step: StepRun, payload: Value): TemplateResult => {
    const outcome = outcomeOfStep(step.number, ran, failed);
    const facts =
      outcome === "never ran"
        ? `because step ${ran} failed`
        : `${describeTurns(step)} · ${formatDuration(step.duration)}`;
    return html`<li class="step">
      <span class="ordinal">${step.number}</span>
      <p>
        <strong class="type">${step.type}</strong>
        ${outcome === "ran" ? nothing : html`<span class="badge ${outcome === "failed" ? "failed" : "plain"}">${outcome}</span>`}
        <span class="facts">${facts}</span>
      </p>
      ${isUndefined(payload) ? nothing : trees.render(`Payload of step ${step.number}`, "payload", payload)}
    </li>`;
  };
  return html`
    <ol class="steps" aria-label="Steps">
      ${shown.map((step, index) => [
        renderGap(shown[index - 1]?.number ?? 0, step.number, ran),
        renderStep(step, values.stepPayloads[steps.indexOf(step)]!),
      ])}
      ${renderGap(shown.at(-1)?.number ?? 0, count + 1, ran)}
    </ol>
    ${
      shown.length < steps.length
        ? html`<button @click=${showMore}>Show more steps (${steps.length - shown.length} left)</button>`
        : nothing
    }
    ${renderLeftOut(transaction)}
  `;
}
