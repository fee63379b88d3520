import { html, nothing, type TemplateResult } from "lit";
import type { Span, StepRun, TurnRun } from "../trace/cycle.js";
import { formatDuration, formatNames } from "./format.js";
import { inlineStyle } from "./inline-style.js";

const MAX_WAITS = 20;

/** A turn, with the step that it belongs to if the cycle is a transaction. */
export type Lane = TurnRun & { step?: StepRun };

export const waitedFor = ({ waits }: TurnRun): string => formatNames(waits.flatMap(({ ids }) => ids));

function describe(store: Lane): string {
  const step = store.step ? `in step ${store.step.number}, ` : "";
  const waited = store.waits.length ? `, waiting for ${waitedFor(store)}` : "";
  const ran = `${store.id} started at ${formatDuration(store.start)} and took ${formatDuration(store.duration)}`;
  return `${step}${ran}${waited}${store.failed ? ", and failed" : ""}`;
}

/** A bar for each turn over the cycle's duration: solid while its handler runs, hatched while it waits. */
export function renderWaterfall(stores: readonly Lane[], duration: number): TemplateResult {
  const percent = (milliseconds: number): string => `${Math.min(100, (100 * milliseconds) / (duration || 1))}%`;
  // A cycle too quick for the clock has nothing to scale by. Its bars fill the track, unless they came step by step.
  const fills = !duration && !stores[0]?.step;
  const place = (span: Span): unknown =>
    inlineStyle({ "--start": percent(span.start), "--length": fills ? "100%" : percent(span.duration) });
  return html`<div class="waterfall" role="img" aria-label="Waterfall: ${stores.map(describe).join("; ")}.">
    ${stores.map(
      (store) => html`
        <span class="name" title=${store.id}
          >${store.step && html`<span class="ordinal">${store.step.number}</span> `}${store.id}</span
        >
        <span class="track" title=${describe(store)}>
          <span class="bar ${store.failed ? "failed" : ""}" ${place(store)}></span>
          ${store.waits
            .slice(0, MAX_WAITS)
            .map(
              (wait) => html`<span class="wait" ${place(wait)}><span>waits for ${formatNames(wait.ids)}</span></span>`,
            )}
        </span>
        <span class="duration">${formatDuration(store.duration)}</span>
      `,
    )}
    ${stores.length > 1 ? html`<span class="axis"><span>0</span><span>${formatDuration(duration)}</span></span>` : nothing}
  </div>`;
}
