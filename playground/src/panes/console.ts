import { html, type TemplateResult } from "lit";
import { StoreController } from "lumenflux/lit";
import { Pane } from "./pane.ts";

/** What the running project has logged and thrown. */
class Console extends Pane {
  readonly #entries = new StoreController(this, () => this.session.stores.preview, {
    select: (preview) => preview.console,
  });
  readonly #warnings = new StoreController(this, () => this.session.stores.preview, {
    select: (preview) => preview.warnings,
  });
  #atEnd = true;

  override render(): TemplateResult {
    const { value: entries, actions } = this.#entries;
    const inStrip = new Set(this.#warnings.value.map(({ text }) => text));
    return html`
      <div class="lp-bar">
        <span class="lp-title">Console</span>
        <button
          class="lp-button lp-quiet"
          title="Empty the preview's localStorage and run"
          @click=${this.#clearStorage}
        >
          Reset storage
        </button>
        <button class="lp-button lp-quiet" @click=${() => actions.clearConsole()}>Clear</button>
      </div>
      <div class="lp-scroll" role="log" aria-label="Console" tabindex="0">
        ${entries.map(
          ({ level, text, place }) =>
            html`<div class="lp-entry lp-${level}" ?data-brief=${inStrip.has(text)}>
              <span>${text}</span>${this.placeLink(place)}
            </div>`,
        )}
      </div>
    `;
  }

  override willUpdate(): void {
    const log = this.querySelector(".lp-scroll");
    this.#atEnd = !log || log.scrollHeight - log.scrollTop - log.clientHeight < 8;
  }

  override updated(): void {
    const log = this.querySelector(".lp-scroll")!;
    if (this.#atEnd) log.scrollTop = log.scrollHeight;
  }

  #clearStorage(): void {
    const { runner } = this.session;
    runner.stop();
    runner.storage.write([]);
    void runner.run();
  }
}

customElements.define("lp-console", Console);
