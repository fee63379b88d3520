// The buttons that maximise and collapse a pane, and the dock from which a collapsed one comes back.
import { html, nothing, type TemplateResult } from "lit";
import { StoreController } from "lumenflux/lit";
import { arrange, type Pane as PaneName } from "../state/arrangement.ts";
import { icon, iconButton } from "./icons.ts";
import { Pane } from "./pane.ts";

export const PANE_NAMES: Record<PaneName, string> = {
  code: "Code",
  preview: "Preview",
  log: "Log",
  types: "Types",
  controls: "Controls",
};

/** The button that was pressed may be gone after the next render, and must not take the keyboard's place with it. */
function focusSoon(from: Element, selector: string): void {
  const workbench = from.closest("lp-workbench")!;
  requestAnimationFrame(() => {
    const candidates = [...workbench.querySelectorAll<HTMLElement>(selector)];
    candidates.find((candidate) => candidate.offsetParent)?.focus();
  });
}

const buttonOf = (pane: PaneName): string => `lp-size-buttons [data-for="${pane}"] button:last-of-type`;

/** They act on the pane that they are in. Beside tabs, they maximise the chosen one and collapse all. */
class SizeButtons extends Pane {
  readonly #view = new StoreController(this, () => this.session.stores.view);

  override render(): TemplateResult | typeof nothing {
    const { value, actions } = this.#view;
    const { layout, shown, tabs, selected } = arrange(value, this.session.embedded);
    const own = this.closest<HTMLElement>("[data-pane]")?.dataset.pane as PaneName | undefined;
    const pane = own ?? selected;
    if (!pane || layout === "tabs" || (own && tabs.includes(own))) return nothing;
    const name = PANE_NAMES[pane];
    const maximise = (maximised?: PaneName): void => {
      actions.maximise(maximised);
      focusSoon(this, buttonOf(pane));
    };
    const collapse = (): void => {
      actions.collapse(own ? [own] : tabs);
      focusSoon(this, `lp-dock [data-for="${pane}"]`);
    };
    const buttons = value.maximised
      ? iconButton("restore", "Show the other panes", () => maximise())
      : html`${iconButton("collapse", own ? `Collapse ${name}` : "Collapse these panes", collapse, shown.length < 2)}
        ${iconButton("maximise", `Maximise ${name}`, () => maximise(pane))}`;
    return html`<span class="lp-sizes" data-for=${pane}>${buttons}</span>`;
  }
}

class Dock extends Pane {
  readonly #view = new StoreController(this, () => this.session.stores.view);

  override render(): TemplateResult | typeof nothing {
    const { docked } = arrange(this.#view.value, this.session.embedded);
    if (!docked.length) return nothing;
    return html`<div class="lp-dock" role="group" aria-label="Collapsed panes">
      ${docked.map((pane) => this.#button(pane))}
    </div>`;
  }

  #button(pane: PaneName): TemplateResult {
    const show = (): void => {
      this.#view.actions.show(pane);
      focusSoon(this, buttonOf(pane));
    };
    return html`<button
      class="lp-button lp-quiet"
      data-for=${pane}
      aria-label="Show ${PANE_NAMES[pane]}"
      @click=${show}
    >
      ${icon("expand")}${PANE_NAMES[pane]}
    </button>`;
  }
}

customElements.define("lp-size-buttons", SizeButtons);
customElements.define("lp-dock", Dock);
