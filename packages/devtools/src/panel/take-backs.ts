// The link between an optimistic change and the cycle that took it back.
import { html, nothing, type TemplateResult } from "lit";
import type { Cycle } from "../trace/cycle.js";
import { clip } from "../values/value.js";
import type { PanelModel } from "./model.js";

function renderLink(model: PanelModel, id: number): TemplateResult {
  const cycle = model.cycles.find((cycle) => cycle.id === id);
  if (!cycle) return html`<span class="facts">#${id} is no longer in the log.</span>`;
  return html`<button @click=${() => model.reveal(cycle)}>Show #${id} ${clip(cycle.type, 24)}</button>`;
}

export function renderTakeBackLinks(model: PanelModel, { origin, takesBack }: Cycle, taker?: number): TemplateResult {
  const taken = takesBack?.map((id) => renderLink(model, id)) ?? html`<span class="facts">It is not in the log.</span>`;
  return html`
    ${origin === "taken-back" ? html`<p class="link"><strong>Takes back an earlier change.</strong> ${taken}</p>` : nothing}
    ${
      taker === undefined
        ? nothing
        : html`<p class="link warning"><strong>This change was taken back.</strong> ${renderLink(model, taker)}</p>`
    }
  `;
}
