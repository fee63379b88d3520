import { html, nothing, type TemplateResult } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import { StoreController } from "lumenflux/lit";
import { Session, type Settings } from "../session/session.ts";
import type { Pane as PaneName, Split } from "../state/view.ts";
import "../styles/layout.css";
import "../styles/controls.css";
import "../styles/panes.css";
import "../styles/files.css";
import "../styles/forms.css";
import "../styles/types.css";
import "./code.ts";
import "./controls.ts";
import "./log.ts";
import "./notices.ts";
import { Pane, onTabKey } from "./pane.ts";
import "./preview.ts";
import { splitter } from "./splitter.ts";
import "./toolbar.ts";
import "./types.ts";
import "./warnings.ts";

/** `grid` shows every pane, `side` the code beside one other, `stack` the code above it, and `tabs` one at a time. */
type Layout = "grid" | "side" | "stack" | "tabs";

function layoutFor(width: number, embedded: boolean): Layout {
  if (width < 600) return "tabs";
  if (width < 880) return "stack";
  return width < 1100 || embedded ? "side" : "grid";
}

const TABS: Record<PaneName, string> = {
  code: "Code",
  preview: "Preview",
  types: "Types",
  log: "Log",
  controls: "Controls",
};

/** Arranges the panes. Each keeps its place in the DOM in every layout, because a frame that is moved reloads. */
class Workbench extends Pane {
  readonly #view = new StoreController(this, () => this.session.stores.view);
  readonly #resizes = new ResizeObserver(() => this.requestUpdate());

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
  }

  override render(): TemplateResult {
    const { session, offsetWidth: width } = this;
    const { splits, pane } = this.#view.value;
    const layout = layoutFor(width, session.embedded);
    const paired = layout === "side" || layout === "stack";
    const selected = paired && pane === "code" ? "preview" : pane;
    const hidden = (name: PaneName): boolean => layout !== "grid" && name !== selected && !(paired && name === "code");
    const divide = (split: Split, label: string): TemplateResult =>
      splitter(label, split === "rows" || split === "stack", splits[split], (percent) =>
        this.#view.actions.resize({ split, percent }),
      );
    const shares = Object.fromEntries(Object.entries(splits).map(([split, share]) => [`--lp-${split}`, `${share}%`]));

    return html`
      <lp-toolbar .session=${session}></lp-toolbar>
      <lp-notices .session=${session}></lp-notices>
      ${layout === "tabs" ? this.#tabs(layout, selected) : nothing}
      <div class="lp-body" data-layout=${layout} style=${styleMap(shares)}>
        <lp-code role="region" aria-label="Code" .session=${session} ?hidden=${hidden("code")}></lp-code>
        ${divide(paired ? layout : "main", "Size of the code")}
        <div class="lp-outputs">
          ${paired ? this.#tabs(layout, selected) : nothing}
          <div class="lp-top">
            <lp-types
              role="region"
              aria-label="Inferred types"
              .session=${session}
              ?hidden=${hidden("types")}
            ></lp-types>
            ${divide("top", "Width of the inferred types")}
            <lp-preview
              role="region"
              aria-label="Preview"
              .session=${session}
              ?hidden=${hidden("preview")}
            ></lp-preview>
          </div>
          ${divide("rows", "Height of the types and the preview")}
          <div class="lp-bottom">
            <lp-controls
              role="region"
              aria-label="Controls"
              .session=${session}
              ?hidden=${hidden("controls")}
            ></lp-controls>
            ${divide("bottom", "Width of the controls")}
            <lp-log role="region" aria-label="Dispatch log" .session=${session} ?hidden=${hidden("log")}></lp-log>
          </div>
        </div>
      </div>
      <lp-warnings .session=${session}></lp-warnings>
    `;
  }

  #tabs(layout: Layout, selected: PaneName): TemplateResult {
    const names = (Object.keys(TABS) as PaneName[]).filter((name) => layout === "tabs" || name !== "code");
    return html`<div class="lp-tabs lp-pane-tabs" role="tablist" aria-label="Panes" @keydown=${onTabKey}>
      ${names.map(
        (name) =>
          html`<button
            role="tab"
            aria-selected=${name === selected}
            tabindex=${name === selected ? 0 : -1}
            @click=${() => this.#view.actions.show(name)}
          >
            ${TABS[name]}
          </button>`,
      )}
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
