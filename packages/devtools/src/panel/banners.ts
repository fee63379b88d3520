import { html, nothing, type TemplateResult } from "lit";
import { clip } from "../values/value.js";
import { formatNames, plural } from "./format.js";
import { renderIconButton } from "./icons.js";
import type { PanelModel, Past } from "./model.js";

export const describePast = ({ cycle, before }: Past): string =>
  `${before ? "before" : "after"} #${cycle.id} ${clip(cycle.type, 40)}`;

/** Numbers that keep changing are hidden from screen readers, which would read the whole banner out each time. */
function renderPast(model: PanelModel, past: Past): TemplateResult {
  return html`<div class="banner past">
    <p>
      <strong>In the past, ${describePast(past)}.</strong> New actions still run, and show when you resume.
      ${past.missed ? html`<span aria-hidden="true">${past.missed} so far.</span>` : nothing}
      ${past.lost.length ? `Not in the file in full, so left at the present: ${formatNames(past.lost)}.` : nothing}
    </p>
    <button class="primary" @click=${() => model.resume()}>Resume</button>
  </div>`;
}

export function renderBanners(model: PanelModel, isSearching = false): TemplateResult {
  const { past, holdup, file, paused, notice } = model;
  return html`<div class="banners">
    <div role="alert">
      ${
        notice &&
        html`<div class="banner problem">
          <p>${notice}</p>
          ${renderIconButton("close", "Dismiss", () => model.set({ notice: undefined }))}
        </div>`
      }
    </div>
    <div role="status" aria-atomic="false">
      ${past && renderPast(model, past)}
      ${
        holdup &&
        html`<div class="banner holdup">
          <p>
            <strong>${clip(holdup.type, 80)} is holding the queue</strong>
            <span aria-hidden="true">(${Math.floor(holdup.elapsed / 1000)} s)</span> and every other action waits. Move
            slow work into an effect: <code>lumenflux/effects</code>.
          </p>
        </div>`
      }
      ${
        file &&
        html`<div class="banner file">
          <p><strong>${file.name}</strong>: ${plural(file.cycles.length, "imported cycle")}.</p>
          <button @click=${() => model.showFile(undefined)}>Back to live</button>
        </div>`
      }
      ${paused ? html`<div class="banner"><p>Paused: actions run, but are not logged.</p></div>` : nothing}
      ${isSearching ? html`<div class="banner"><p>Searching older cycles…</p></div>` : nothing}
    </div>
  </div>`;
}
