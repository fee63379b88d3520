import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { StoreController } from "lumenflux/lit";
import type { ListedDraft } from "../project/drafts.ts";
import { examples } from "../project/examples.ts";
import { icon, iconButton, type Icon } from "./icons.ts";
import { Pane, moveFocus } from "./pane.ts";

const MENU_WIDTH = 340;
const dates = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

let menuCount = 0;

const button = (name: Icon, label: string, title: string, onClick: () => unknown): TemplateResult =>
  html`<button class="lp-button" title=${title} @click=${onClick}>
    ${icon(name)}<span class="lp-label">${label}</span>
  </button>`;

function choice(title: string, detail: string, onChoose: () => void): TemplateResult {
  function choose({ currentTarget }: Event): void {
    (currentTarget as Element).closest<HTMLElement>("[popover]")?.hidePopover();
    onChoose();
  }
  return html`<button class="lp-choice" @click=${choose}><strong>${title}</strong> <span>${detail}</span></button>`;
}

/** A text field needs the arrows, Home and End for itself. */
const onMenuKey = (event: KeyboardEvent): unknown =>
  event.target instanceof HTMLInputElement || moveFocus(event, "button:enabled");

/** Run controls, the menus of examples and drafts, and the ways to take a project elsewhere. */
class Toolbar extends Pane {
  readonly #view = new StoreController(this, () => this.session.stores.view, { select: (view) => view.autoRun });
  readonly #live = new StoreController(this, () => this.session.stores.preview, {
    select: ({ status }) => status === "starting" || status === "running",
  });
  readonly #id = `lp-menu-${++menuCount}`;
  #drafts: ListedDraft[] = [];

  override render(): TemplateResult {
    const { session } = this;
    const { embedded, runner, keeper } = session;
    const choices = examples.map((example) => choice(example.title, example.summary, () => keeper.open(example)));
    return html`
      <button class="lp-button lp-primary" title="Run afresh (Ctrl+Enter)" @click=${() => runner.run()}>
        ${icon("run")}<span class="lp-label">Run</span>
      </button>
      <button class="lp-button" title="Stop the preview" ?disabled=${!this.#live.value} @click=${() => runner.stop()}>
        ${icon("stop")}<span class="lp-label">Stop</span>
      </button>
      <label class="lp-switch">
        <input type="checkbox" .checked=${this.#view.value} @change=${this.#toggleAutoRun} />Auto-run
      </label>
      <span class="lp-spacer"></span>
      ${embedded ? nothing : this.#menu("Examples", choices)}
      ${this.#menu("Drafts", [this.#draftChoices(), this.#nameField()])}
      ${
        embedded
          ? button("reset", "Reset", "Go back to the starting code", () => keeper.reset())
          : button("link", "Share", "Copy a link to this project", () => keeper.share())
      }
      ${button("download", "Download", "Download as a Vite project", () => session.download())}
    `;
  }

  #toggleAutoRun({ target }: Event): void {
    const { checked } = target as HTMLInputElement;
    this.#view.actions.setAutoRun(checked);
    if (checked) void this.session.runner.replay();
  }

  #menu(label: string, content: unknown): TemplateResult {
    const id = `${this.#id}-${label}`;
    return html`
      <button class="lp-button" popovertarget=${id}>${label}${icon("chevron")}</button>
      <div
        class="lp-menu"
        id=${id}
        popover
        role="group"
        aria-label=${label}
        @beforetoggle=${this.#prepareMenu}
        @toggle=${this.#enterMenu}
        @keydown=${onMenuKey}
      >
        ${content}
      </div>
    `;
  }

  #prepareMenu({ currentTarget }: Event): void {
    const menu = currentTarget as HTMLElement;
    const { right, bottom } = menu.previousElementSibling!.getBoundingClientRect();
    menu.style.top = `${bottom + scrollY + 6}px`;
    menu.style.left = `${Math.max(right - MENU_WIDTH, 8) + scrollX}px`;
    this.#listDrafts();
  }

  #enterMenu({ currentTarget, newState }: ToggleEvent): void {
    if (newState === "open") (currentTarget as Element).querySelector<HTMLElement>("button")?.focus();
  }

  #listDrafts(): void {
    this.#drafts = this.session.keeper.drafts.list();
    this.requestUpdate();
  }

  #nameField(): TemplateResult {
    const { keeper, stores } = this.session;
    const rename = (event: SubmitEvent): void => {
      event.preventDefault();
      const title = (event.target as Element).querySelector("input")!.value.trim();
      if (title) keeper.rename(title);
      this.#listDrafts();
    };
    return html`<form class="lp-draft-name" @submit=${rename}>
      <input
        class="lp-input"
        aria-label="Name of this draft"
        required
        maxlength="80"
        .value=${live(stores.project.getSnapshot().title)}
      />
      <button class="lp-button">Save name</button>
    </form>`;
  }

  #draftChoices(): unknown {
    const { keeper } = this.session;
    if (!this.#drafts.length) return html`<p class="lp-empty">Whatever you edit is kept here, in this browser.</p>`;
    return this.#drafts.map((draft) => {
      const isOpen = draft.id === keeper.drafts.openId;
      const detail = `${isOpen ? "Open now" : dates.format(draft.savedAt)} · ${Object.keys(draft.files).join(", ")}`;
      const discard = (): void => {
        keeper.discard(draft);
        this.#listDrafts();
      };
      return html`<div class="lp-draft">
        ${choice(draft.title, detail, () => keeper.resume(draft.id))}
        ${isOpen ? nothing : iconButton("remove", `Delete the draft ${draft.title}`, discard)}
      </div>`;
    });
  }
}

customElements.define("lp-toolbar", Toolbar);
