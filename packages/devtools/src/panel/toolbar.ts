import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { describePast } from "./banners.js";
import { renderIconButton } from "./icons.js";
import type { PanelModel, View } from "./model.js";
import { exportTrace, importTrace } from "./transfer.js";

const inputOf = (event: Event): HTMLInputElement => event.currentTarget as HTMLInputElement;

function renderScrubber(model: PanelModel): TemplateResult {
  const { position, past, cycles } = model;
  const usable = !!model.feed && cycles.length > 0;
  const step = (by: number) => () => model.scrub(model.position + by);
  // `max` comes first: a value above the old one would be clamped.
  return html`
    ${renderIconButton("back", "Step back", step(-1), usable && position > 0)}
    <input
      type="range"
      aria-label="Time travel"
      title="Time travel"
      aria-valuetext=${past ? describePast(past) : "The present"}
      max=${Math.max(1, cycles.length)}
      .value=${live(String(cycles.length ? position : 1))}
      ?disabled=${!usable}
      @input=${(event: Event) => model.scrub(inputOf(event).valueAsNumber)}
    />
    ${renderIconButton("forward", "Step forward", step(1), !!past)}
  `;
}

function renderImport(model: PanelModel): TemplateResult {
  const choose = (event: Event): void => (inputOf(event).nextElementSibling as HTMLElement).click();
  const onChosen = (event: Event): void => {
    const input = inputOf(event);
    if (input.files?.[0]) void importTrace(model, input.files[0]);
    // Otherwise choosing the same file again, after mending it, would fire no event.
    input.value = "";
  };
  return html`
    ${renderIconButton("import", "Import a trace", choose)}
    <input type="file" accept=".json,application/json" hidden @change=${onChosen} />
  `;
}

function renderViews(model: PanelModel): TemplateResult {
  const renderButton = (view: View, label: string): TemplateResult =>
    html`<button aria-pressed=${model.shownView === view} @click=${() => model.set({ view })}>${label}</button>`;
  return html`<div class="views" role="group" aria-label="View">
    ${renderButton("log", "Log")}${renderButton("map", "Map")}
    ${model.hasOutbox ? renderButton("outbox", "Outbox") : nothing}
  </div>`;
}

export const renderFilter = (model: PanelModel): TemplateResult =>
  html`<input
    type="search"
    aria-label="Filter cycles"
    placeholder="Filter"
    title="Words in the type, origin, stores, events, payload or changed paths; failed; slow; -word to leave out"
    spellcheck="false"
    .value=${live(model.query)}
    @input=${(event: Event) => model.set({ query: inputOf(event).value, pinned: model.past?.cycle })}
  />`;

/** `finder` is the view's own control, and `collapse` closes a floating panel. */
export function renderToolbar(model: PanelModel, finder: TemplateResult, collapse?: () => void): TemplateResult {
  const { paused, feed, file, cycles } = model;
  const pauseLabel = paused ? "Record again" : "Pause recording";
  return html`<div class="toolbar ${model.hasOutbox ? "crowded" : ""}">
    ${renderViews(model)} ${finder} ${renderScrubber(model)}
    ${renderIconButton(paused ? "record" : "pause", pauseLabel, () => model.togglePause(), !!feed)}
    ${renderIconButton("clear", "Clear the log", () => model.clear(), !file && cycles.length > 0)}
    ${renderIconButton("export", "Export the trace", () => exportTrace(model), cycles.length > 0)}
    ${renderImport(model)} ${collapse ? renderIconButton("collapse", "Close the devtools", collapse) : nothing}
  </div>`;
}
