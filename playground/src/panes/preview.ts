import { html, nothing, type TemplateResult } from "lit";
import { StoreController } from "lumenflux/lit";
import { PAGE, sameFiles } from "../project/project.ts";
import "./console.ts";
import { Pane, waitingForCompiler } from "./pane.ts";

/** The running project, or why there is none, above its console. */
class Preview extends Pane {
  readonly #preview = new StoreController(this, () => this.session.stores.preview);
  readonly #analysis = new StoreController(this, () => this.session.stores.analysis);
  readonly #files = new StoreController(this, () => this.session.stores.project, { select: ({ files }) => files });
  readonly #autoRun = new StoreController(this, () => this.session.stores.view, { select: (view) => view.autoRun });

  override render(): TemplateResult {
    const stale = this.#staleness();
    return html`
      <div class="lp-bar lp-heading"><span class="lp-title">Preview</span></div>
      <div class="lp-stage" data-status=${this.#preview.value.status}>
        ${this.session.runner.element} ${this.#message()}
        <div class="lp-stale" role="status">
          ${stale ? html`<span class="lp-badge">Stale: ${stale}</span>` : nothing}
        </div>
      </div>
      <lp-console .session=${this.session}></lp-console>
    `;
  }

  get #broken(): boolean {
    return this.#analysis.value.problems.some((problem) => problem.syntax);
  }

  /** Why the preview is behind the code and will stay so, if it is. */
  #staleness(): string | undefined {
    const { status, files } = this.#preview.value;
    if (status === "stopped" || !files) return undefined;
    if (this.#broken) return "the code has a syntax error";
    return this.#autoRun.value || sameFiles(files, this.#files.value) ? undefined : "press Run to see your edits";
  }

  #message(): TemplateResult | typeof nothing {
    const { status, halt, files, mounted } = this.#preview.value;
    const say = (text: string): TemplateResult => html`<p class="lp-empty">${text}</p>`;
    if (halt) {
      return html`<div class="lp-empty" role="alert">
        <p class="lp-bad">${halt.text}</p>
        <p>${this.placeLink(halt.place)}</p>
        <p>Edit the code, or press Run to try again.</p>
      </div>`;
    }
    if (status === "stopped") return say("Stopped. Press Run to start again.");
    if (status === "idle") {
      if (this.#broken) return say("The code has a syntax error, so it has not run.");
      return this.#autoRun.value ? waitingForCompiler : say("Press Run to start.");
    }
    const blank = status === "running" && files?.[PAGE] === undefined && !mounted.length;
    return blank && !Object.values(files ?? {}).some((text) => text.includes("document"))
      ? say("This project has no element or index.html to show. Try its stores under Controls.")
      : nothing;
  }
}

customElements.define("lp-preview", Preview);
