import { html, nothing, type ReactiveElement, type TemplateResult } from "lit";
import { renderBanners } from "./banners.js";
import { Details } from "./details.js";
import { plural, renderEmpty } from "./format.js";
import { renderGrip } from "./grip.js";
import { renderIcon } from "./icons.js";
import { CycleList } from "./list.js";
import { MapLoader } from "./map-loader.js";
import type { Listing, PanelModel } from "./model.js";
import { OutboxesView } from "./outboxes.js";
import { renderFilter, renderToolbar } from "./toolbar.js";

/** Puts the panel's parts together. */
export class PanelView {
  readonly #model: PanelModel;
  readonly #list: CycleList;
  readonly #details: Details;
  readonly #map: MapLoader;
  readonly #outboxes: OutboxesView;

  constructor(host: ReactiveElement, model: PanelModel) {
    this.#model = model;
    this.#list = new CycleList(host, model);
    this.#details = new Details(model);
    this.#map = new MapLoader(host, model);
    this.#outboxes = new OutboxesView(host, model);
  }

  /** `collapse` closes a floating panel. */
  renderPanel(collapse?: () => void): TemplateResult {
    const model = this.#model;
    const onKey = (event: KeyboardEvent): void => {
      // In a search field that holds text, Escape clears it.
      if (event.key !== "Escape" || (model.query && (event.target as Element).matches("[type=search]"))) return;
      if (event.defaultPrevented) return;
      if (model.past) model.resume();
      else if (collapse) collapse();
      else return;
      event.preventDefault();
    };
    const view = model.shownView;
    const listing = view === "log" ? model.list() : undefined;
    const { finder, body } = listing
      ? { finder: renderFilter(model), body: this.#renderLog(listing) }
      : (view === "map" ? this.#map : this.#outboxes).render();
    return html`<div class="panel" role="group" aria-label="Lumenflux devtools" @keydown=${onKey}>
      ${renderToolbar(model, finder, collapse)} ${renderBanners(model, listing?.isSearching)} ${body}
      ${collapse ? renderGrip() : nothing}
    </div>`;
  }

  /** A closed floating panel. It still tells what the user must not overlook. */
  renderLauncher(open: () => void): TemplateResult {
    const { past, holdup, log } = this.#model;
    return html`<button class="launcher" aria-expanded="false" @click=${open}>
      ${renderIcon("cycle")} Devtools <span class="facts">${plural(log.cycles.length, "cycle")}</span>
      ${past && html`<span class="badge past">in the past</span>`}
      ${holdup && html`<span class="badge slow">${holdup.type} is holding the queue</span>`}
    </button>`;
  }

  #renderLog({ matching, selected, takers, isSearching }: Listing): TemplateResult {
    const { cycles } = this.#model;
    if (selected) {
      return html`<div class="body">
        ${this.#list.render(matching, selected, takers)} ${this.#details.render(selected, takers.get(selected.id))}
      </div>`;
    }
    const [title, hint] = cycles.length
      ? [isSearching ? "No match yet" : "No cycle matches", `The filter hides ${plural(cycles.length, "cycle")}.`]
      : ["No cycles yet", "Send an action, and it shows here with what it changed."];
    return renderEmpty(title, hint);
  }
}
