import { html, nothing, type TemplateResult } from "lit";
import { StoreController } from "lumenflux/lit";
import type { Fix, Problem } from "../compiler/model.ts";
import "./files.ts";
import { Pane } from "./pane.ts";

const MAX_LISTED = 100;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** The files, the editor and the compiler's problems. */
class Code extends Pane {
  readonly #analysis = new StoreController(this, () => this.session.stores.analysis);
  readonly #errors = new StoreController(this, () => this.session.stores.preview, {
    select: ({ errors }) => errors.length,
  });

  override render(): TemplateResult {
    const { problems, stores } = this.#analysis.value;
    const errors = this.#errors.value;
    const found = [
      problems.length && counted(problems.length, "problem"),
      errors && `${counted(errors, "error")} in the preview`,
    ];
    const summary = found.filter(Boolean).join(" · ");
    const items = problems.slice(0, MAX_LISTED).map((problem) => this.#problem(problem));
    return html`
      <lp-files .session=${this.session}></lp-files>
      <div class="lp-before-editor" tabindex="-1"></div>
      ${this.session.editor.element}
      <div class="lp-status lp-editor-exit" tabindex="-1" @keydown=${this.#skipEditor}>
        <span class=${summary ? "lp-bad" : ""}>${stores ? summary || "No problems" : "Starting TypeScript…"}</span>
        <span class="lp-hint"><kbd>Ctrl+Enter</kbd> runs · <kbd>Esc</kbd> leaves the editor</span>
      </div>
      ${
        items.length
          ? html`<ul class="lp-problems" aria-label="Problems">
              ${items}
            </ul>`
          : nothing
      }
    `;
  }

  /** Esc puts the focus just after the editor. From there Shift+Tab has to move on from just before it. */
  #skipEditor({ key, shiftKey }: KeyboardEvent): void {
    if (key === "Tab" && shiftKey) this.querySelector<HTMLElement>(".lp-before-editor")!.focus();
  }

  #problem(problem: Problem): TemplateResult {
    const { message, advice, fixes = [] } = problem;
    const button = (fix: Fix): TemplateResult =>
      html`<button class="lp-button" @click=${() => this.#fix(problem, fix)}>${fix.title}</button>`;
    return html`<li class="lp-entry lp-problem">
      ${this.placeLink(problem)} ${advice ? html`<span class="lp-advice">${advice}</span>` : nothing}
      <span>${message}</span>
      ${fixes.length ? html`<div class="lp-fixes">${fixes.map(button)}</div>` : nothing}
    </li>`;
  }

  /** The button goes with its problem, so the focus moves to where the change is made. */
  #fix(problem: Problem, fix: Fix): void {
    const { editor } = this.session;
    if (fix.removesFile) editor.focus();
    else editor.reveal(problem);
    editor.fixer.apply(problem, fix);
  }
}

customElements.define("lp-code", Code);
