import { html, nothing, type TemplateResult } from "lit";
import { StoreController } from "lumenflux/lit";
import { sameFiles } from "../project/project.ts";
import "./console.ts";
import { Pane, waitingForCompiler } from "./pane.ts";
import { splitter } from "./splitter.ts";

/** The running project, or why there is none, above its console. */
class Preview extends Pane {
  readonly #preview = new StoreController(this, () => this.session.stores.preview);
  readonly #analysis = new StoreController(this, () => this.session.stores.analysis);
  readonly #files = new StoreController(this, () => this.session.stores.project, { select: ({ files }) => files });
  readonly #view = new StoreController(this, () => this.session.stores.view);

  override render(): TemplateResult {
    const remark = this.#remark();
    const { status, console } = this.#preview.value;
    const { isPreviewEmpty, splits } = this.#view.value;
    const onlyLogs = isPreviewEmpty && console.length > 0 && status !== "stopped";
    const share = splits.stage;
    const resize = (percent: number): void => this.#view.actions.resize({ split: "stage", percent });
    return html`
      ${this.heading("Preview")}
      <div class="lp-preview-body" ?data-silent=${!console.length} ?data-only-logs=${onlyLogs}>
        <div class="lp-stage" data-status=${status} style="flex-basis: ${share}%">
          ${this.session.runner.element} ${this.#message()}
          <div class="lp-stale" role="status">${remark ? html`<span class="lp-badge">${remark}</span>` : nothing}</div>
        </div>
        ${splitter("Height of the preview", true, share, resize)}
        <lp-console .session=${this.session}></lp-console>
      </div>
    `;
  }

  get #broken(): boolean {
    return this.#analysis.value.problems.some((problem) => problem.syntax);
  }

  /** Why the preview is not what a fresh run of the code would show, if it is not. */
  #remark(): string | undefined {
    const { status, files, leftOut = [], replay } = this.#preview.value;
    if (status === "stopped" || !files) return undefined;
    if (this.#broken) {
      return leftOut.length ? `Without ${leftOut[0]}, which has a syntax error` : "Stale: the code has a syntax error";
    }
    if (!this.#view.value.autoRun && !sameFiles(files, this.#files.value)) return "Stale: press Run to see your edits";
    if (!replay) return undefined;
    const { count, misfits } = replay;
    const replayed = `Replayed ${count - misfits}${misfits ? ` of ${count}` : ""} ${count === 1 ? "action" : "actions"}`;
    return misfits ? `${replayed}: see the log` : replayed;
  }

  #message(): TemplateResult | typeof nothing {
    const { status, halt } = this.#preview.value;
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
      return this.#view.value.autoRun ? waitingForCompiler : say("Press Run to start.");
    }
    return nothing;
  }
}

customElements.define("lp-preview", Preview);
