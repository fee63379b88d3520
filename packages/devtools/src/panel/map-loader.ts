import { html, type ReactiveElement, type TemplateResult } from "lit";
import type { MapView } from "../map/view.js";
import { renderEmpty } from "./format.js";
import type { PanelModel } from "./model.js";

/** Loads the map, and its layout library with it, when it is first shown. */
export class MapLoader {
  readonly #host: ReactiveElement;
  readonly #model: PanelModel;
  #map: MapView | undefined;
  #isLoading = false;

  constructor(host: ReactiveElement, model: PanelModel) {
    this.#host = host;
    this.#model = model;
  }

  render(): { finder: TemplateResult; body: TemplateResult } {
    if (this.#map) return this.#map.render();
    if (!this.#isLoading) void this.#load();
    return { finder: html`<span class="finder"></span>`, body: renderEmpty("Loading the map…", "") };
  }

  async #load(): Promise<void> {
    this.#isLoading = true;
    try {
      const { MapView } = await import("../map/view.js");
      this.#map = new MapView(this.#host, this.#model);
      this.#model.changed();
    } catch {
      this.#isLoading = false;
      this.#model.set({
        view: "log",
        notice: "The map could not be loaded. Check the connection, and reload the page.",
      });
    }
  }
}
