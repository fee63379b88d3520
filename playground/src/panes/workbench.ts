import { html, nothing, type TemplateResult } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import { StoreController } from "lumenflux/lit";
import { Session, type Settings } from "../session/session.ts";
import { arrange, type Arrangement, type Layout, type Pane as PaneName } from "../state/arrangement.ts";
import type { Split } from "../state/view.ts";
import "../styles/layout.css";
import "../styles/controls.css";
import "../styles/panes.css";
import "../styles/files.css";
import "../styles/forms.css";
import "../styles/types.css";
import "./code.ts";
import "./controls.ts";
import { ignoreRepeatedClick } from "./double-click.ts";
import "./log.ts";
import "./notices.ts";
import { Pane, onTabKey } from "./pane.ts";
import "./preview.ts";
import { PANE_NAMES } from "./sizing.ts";
import { splitter } from "./splitter.ts";
import "./toolbar.ts";
import "./types.ts";
import "./warnings.ts";

/** The splits that part the code from the rest, and the preview from the log. */
const SPLITS: Record<Layout, [Split, Split]> = {
  grid: ["main", "rows"],
  side: ["side", "sideOutputs"],
  stack: ["stack", "stackOutputs"],
  low: ["side", "sideOutputs"],
  tabs: ["side", "sideOutputs"],
};

const STACKED: Split[] = ["rows", "stack", "sideOutputs", "controls"];

/** Arranges the panes. The preview and the log keep their places in the DOM, because a frame that is moved reloads. */
class Workbench extends Pane {
  readonly #view = new StoreController(this, () => this.session.stores.view);
  readonly #resizes = new ResizeObserver(() => this.#measure());

  override connectedCallback(): void {
    super.connectedCallback();
    this.#measure();
    this.#resizes.observe(this);
    this.addEventListener("click", ignoreRepeatedClick, { capture: true });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
  }

  override render(): TemplateResult {
    const { session } = this;
    const { splits } = this.#view.value;
    const arrangement = arrange(this.#view.value, session.embedded);
    const { layout, shown } = arrangement;
    const isGrid = layout === "grid";
    const top: PaneName[] = isGrid ? ["types", "preview"] : ["preview"];
    const bottom: PaneName[] = isGrid ? ["controls", "log"] : ["types", "controls", "log"];
    const shows = (...panes: PaneName[]): boolean => panes.some((pane) => shown.includes(pane));
    const tabsIn = (...layouts: Layout[]): unknown => (layouts.includes(layout) ? this.#tabs(arrangement) : nothing);
    const divide = (first: PaneName[], second: PaneName[], split: Split, label: string): unknown =>
      shows(...first) && shows(...second)
        ? splitter(label, STACKED.includes(split), splits[split], (percent) =>
            this.#view.actions.resize({ split, percent }),
          )
        : nothing;
    const [main, rows] = SPLITS[layout];
    const controls = isGrid ? "bottom" : "controls";
    const shares = { main: splits[main], rows: splits[rows], top: splits.top, bottom: splits[controls] };
    const style = Object.fromEntries(Object.entries(shares).map(([name, share]) => [`--lp-${name}`, `${share}%`]));
    const types = html`<lp-types
      role="region"
      aria-label="Inferred types"
      data-pane="types"
      .session=${session}
      ?hidden=${!shows("types")}
    ></lp-types>`;

    return html`
      <lp-toolbar .session=${session}></lp-toolbar>
      <lp-notices .session=${session}></lp-notices>
      ${tabsIn("tabs")}
      <div class="lp-body" data-layout=${layout} style=${styleMap(style)}>
        <lp-code
          role="region"
          aria-label="Code"
          data-pane="code"
          .session=${session}
          ?hidden=${!shows("code")}
        ></lp-code>
        ${divide(["code"], [...top, ...bottom], main, "Size of the code")}
        <div class="lp-outputs" ?hidden=${!shows(...top, ...bottom)}>
          ${tabsIn("low")}
          <div class="lp-top" ?hidden=${!shows(...top)}>
            ${isGrid ? [types, divide(["types"], ["preview"], "top", "Width of the inferred types")] : nothing}
            <lp-preview
              role="region"
              aria-label="Preview"
              data-pane="preview"
              .session=${session}
              ?hidden=${!shows("preview")}
            ></lp-preview>
          </div>
          ${divide(top, bottom, rows, isGrid ? "Height of the types and the preview" : "Size of the preview")}
          <div class="lp-bottom" ?hidden=${!shows(...bottom)}>
            ${tabsIn("side", "stack")} ${isGrid ? nothing : types}
            <lp-controls
              role="region"
              aria-label="Controls"
              data-pane="controls"
              .session=${session}
              ?hidden=${!shows("controls")}
            ></lp-controls>
            ${divide(["controls"], ["log"], controls, `${isGrid ? "Width" : "Height"} of the controls`)}
            <lp-log
              role="region"
              aria-label="Dispatch log"
              data-pane="log"
              .session=${session}
              ?hidden=${!shows("log")}
            ></lp-log>
          </div>
        </div>
      </div>
      <lp-dock .session=${session}></lp-dock>
      <lp-warnings .session=${session}></lp-warnings>
    `;
  }

  #measure(): void {
    this.#view.actions.fit({ width: this.offsetWidth, height: this.offsetHeight });
  }

  #tabs({ tabs, selected }: Arrangement): TemplateResult | typeof nothing {
    if (!tabs.length) return nothing;
    const tab = (name: PaneName): TemplateResult =>
      html`<button
        role="tab"
        aria-selected=${name === selected}
        tabindex=${name === selected ? 0 : -1}
        @click=${() => this.#view.actions.show(name)}
      >
        ${PANE_NAMES[name]}
      </button>`;
    return html`<div class="lp-bar lp-pane-tabs">
      <div class="lp-tabs" role="tablist" aria-label="Panes" @keydown=${onTabKey}>${tabs.map(tab)}</div>
      ${this.sizeButtons()}
    </div>`;
  }
}

customElements.define("lp-workbench", Workbench);

/** Starts a session, and shows it in `host`. */
export function mount(host: HTMLElement, settings: Settings): Session {
  const session = new Session(host, settings);
  // Starlight keeps its prose styles out of an element of this class.
  host.replaceChildren(Object.assign(new Workbench(), { session, className: "not-content" }));
  return session;
}
