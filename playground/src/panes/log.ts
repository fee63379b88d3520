import { html, nothing, type TemplateResult } from "lit";
import "lumenflux/devtools";
import { StoreController } from "lumenflux/lit";
import { Pane } from "./pane.ts";

/** A `<lumen-devtools>` for each dispatcher in the sandbox, one on show at a time. */
class Log extends Pane {
  readonly #preview = new StoreController(this, () => this.session.stores.preview);

  override render(): TemplateResult {
    const { ports, shownPort, status } = this.#preview.value;
    // A null port keeps the log of a stopped run, and keeps the panel from following the page's own dispatcher.
    const panels = (ports.length ? ports : [null]).map(
      (port, index) =>
        html`<lumen-devtools
          .port=${status === "stopped" ? null : port}
          ?hidden=${index !== shownPort}
        ></lumen-devtools>`,
    );
    return html`
      ${this.heading("Dispatch log", ports.length > 1 ? this.#picker() : nothing)} ${this.#limit()} ${panels}
    `;
  }

  #limit(): TemplateResult | typeof nothing {
    const { ports, unlogged } = this.#preview.value;
    if (!unlogged) return nothing;
    return html`<p class="lp-log-limit">
      Only the first ${ports.length} of ${ports.length + unlogged} dispatchers have a log. The others still replay.
    </p>`;
  }

  #picker(): TemplateResult {
    const { value, actions } = this.#preview;
    const pick = ({ target }: Event): void => actions.pinPort((target as HTMLSelectElement).selectedIndex);
    const options = value.ports.map(
      (_, index) =>
        html`<option .selected=${index === value.shownPort}>
          ${index ? `Dispatcher ${index}` : "Default dispatcher"}
        </option>`,
    );
    return html`<select class="lp-input" aria-label="Dispatcher" @change=${pick}>
      ${options}
    </select>`;
  }
}

customElements.define("lp-log", Log);
