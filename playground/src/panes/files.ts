import { html, nothing, type TemplateResult } from "lit";
import { StoreController } from "lumenflux/lit";
import type { Binned } from "../project/bin.ts";
import { isData, nameProblem } from "../project/project.ts";
import { icon, iconButton } from "./icons.ts";
import { Pane, onTabKey } from "./pane.ts";
import { removedList } from "./removed.ts";

/** The tabs of the files, and the buttons that add, format, rename, remove and restore one. */
class Files extends Pane {
  readonly #project = new StoreController(this, () => this.session.stores.project);
  readonly #analysis = new StoreController(this, () => this.session.stores.analysis);
  /** While a name is being typed: the file that gets it, or none for a new file. */
  #naming: { file?: string; problem?: string } | undefined;
  #showsBin = false;
  #scrolledTo: Element | null = null;

  constructor() {
    super();
    // A deleted draft enters the bin with no change to the project, but with a notice.
    new StoreController(this, () => this.session.stores.view, { select: (view) => view.notice });
  }

  override render(): TemplateResult {
    const { files, active } = this.#project.value;
    const names = Object.keys(files);
    return html`
      <div class="lp-bar lp-file-bar">
        <div class="lp-tabs" role="tablist" aria-label="Files" @keydown=${onTabKey}>
          ${names.map((name) => this.#tab(name, name === active))}
        </div>
        ${iconButton("add", "Add a file", () => void this.#ask({}))}
        <span class="lp-spacer"></span>
        ${this.session.rescuer.bin.isEmpty ? nothing : this.#binButton()}
        ${iconButton("format", `Format ${active}`, () => void this.session.editor.format())}
        ${iconButton("rename", `Rename ${active}`, () => void this.#ask({ file: active }))}
        ${iconButton("remove", `Remove ${active}`, () => this.#project.actions.remove(active), names.length < 2)}
        ${this.sizeButtons()}
      </div>
      ${this.#naming ? this.#nameForm(this.#naming) : nothing} ${this.#showsBin ? this.#bin() : nothing}
    `;
  }

  protected override updated(): void {
    const tab = this.querySelector<HTMLElement>("[aria-selected=true]");
    if (!tab || tab === this.#scrolledTo) return;
    this.#scrolledTo = tab;
    // `scrollIntoView` would scroll the page too.
    const list = tab.parentElement!;
    const [inner, outer] = [tab.getBoundingClientRect(), list.getBoundingClientRect()];
    list.scrollLeft += Math.max(inner.right - outer.right, 0) + Math.min(inner.left - outer.left, 0);
  }

  #binButton(): TemplateResult {
    return html`<button
      class="lp-button lp-quiet lp-bin"
      aria-label="Recently removed"
      title="Recently removed"
      aria-expanded=${this.#showsBin}
      @click=${() => this.#showBin(!this.#showsBin)}
    >
      ${icon("reset")}
    </button>`;
  }

  #bin(): TemplateResult {
    const { rescuer, editor } = this.session;
    const restore = (entry: Binned): void => {
      rescuer.restore(entry);
      this.#showBin(false);
      editor.focus();
    };
    const forget = ({ id }: Binned): void => {
      rescuer.bin.forget(id);
      this.#showBin(!rescuer.bin.isEmpty);
      (this.#showsBin ? this.querySelector<HTMLElement>(".lp-bin")! : editor).focus();
    };
    return removedList(rescuer.bin.list(), { restore, forget });
  }

  #showBin(shows: boolean): void {
    this.#showsBin = shows;
    this.requestUpdate();
  }

  #tab(name: string, selected: boolean): TemplateResult {
    const faulty = this.#analysis.value.problems.some((problem) => problem.file === name);
    return html`<button
      role="tab"
      class=${faulty ? "lp-faulty" : ""}
      title=${faulty ? "Has problems" : nothing}
      aria-selected=${selected}
      tabindex=${selected ? 0 : -1}
      @click=${() => this.#project.actions.select(name)}
      @dblclick=${() => this.#ask({ file: name })}
    >
      ${name}
    </button>`;
  }

  #nameForm({ file, problem }: { file?: string; problem?: string }): TemplateResult {
    const cancel = (): void => void this.#ask(undefined);
    return html`<form
      class="lp-name-form"
      @submit=${this.#submit}
      @keydown=${({ key }: KeyboardEvent) => key === "Escape" && cancel()}
    >
      <input class="lp-input" aria-label="File name" placeholder="name.ts" autocapitalize="off" spellcheck="false" />
      <button class="lp-button lp-primary">${file ? "Rename" : "Add"}</button>
      <button class="lp-button" type="button" @click=${cancel}>Cancel</button>
      ${problem ? html`<p role="alert">${problem}</p>` : nothing}
    </form>`;
  }

  async #ask(naming: { file?: string } | undefined): Promise<void> {
    this.#naming = naming;
    this.requestUpdate();
    await this.updateComplete;
    const input = this.querySelector("input");
    if (!input) return this.session.editor.focus();
    input.value = naming?.file ?? "";
    input.focus();
    input.setSelectionRange(0, input.value.lastIndexOf("."));
  }

  #submit(event: Event): void {
    event.preventDefault();
    const { value, actions } = this.#project;
    const file = this.#naming?.file;
    const typed = this.querySelector("input")!.value.trim();
    const name = !typed || typed.includes(".") ? typed : typed + (/\.\w+$/.exec(file ?? "")?.[0] ?? ".ts");
    const others = Object.keys(value.files).filter((other) => other !== file);
    const problem = nameProblem(name, others);
    if (problem) {
      this.#naming = { ...this.#naming, problem };
      return this.requestUpdate();
    }
    if (!file) actions.add({ name, text: isData(name) ? "{}\n" : "" });
    // The file may have gone while its name was being typed.
    else if (name !== file && Object.hasOwn(value.files, file)) {
      actions.select(file);
      this.session.editor.rename(name);
    }
    void this.#ask(undefined);
  }
}

customElements.define("lp-files", Files);
