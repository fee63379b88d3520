import { html, nothing, type TemplateResult } from "lit";
import { StoreController } from "lumenflux/lit";
import { nameProblem } from "../project/project.ts";
import { iconButton } from "./icons.ts";
import { Pane, onTabKey } from "./pane.ts";

/** The tabs of the files, and the buttons that add, rename and remove one. */
class Files extends Pane {
  readonly #project = new StoreController(this, () => this.session.stores.project);
  readonly #analysis = new StoreController(this, () => this.session.stores.analysis);
  /** While a name is being typed: the file that gets it, or none for a new file. */
  #naming: { file?: string; problem?: string } | undefined;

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
        ${iconButton("rename", `Rename ${active}`, () => void this.#ask({ file: active }))}
        ${iconButton("remove", `Remove ${active}`, () => this.#remove(active), names.length < 2)}
      </div>
      ${this.#naming ? this.#nameForm(this.#naming) : nothing}
    `;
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
    const name = !typed || typed.includes(".") ? typed : `${typed}.ts`;
    const others = Object.keys(value.files).filter((other) => other !== file);
    const problem = nameProblem(name, others);
    if (problem) {
      this.#naming = { ...this.#naming, problem };
      return this.requestUpdate();
    }
    if (!file) actions.write({ name, text: "" });
    else if (name !== file) actions.rename({ from: file, to: name });
    actions.select(name);
    void this.#ask(undefined);
  }

  #remove(name: string): void {
    const { value, actions } = this.#project;
    const text = value.files[name]!;
    const run = (): void => {
      // The name may have been taken again since.
      let free = name;
      while (Object.hasOwn(this.#project.value.files, free)) free = `old-${free}`;
      actions.write({ name: free, text });
      actions.select(free);
    };
    actions.remove(name);
    this.session.stores.view.actions.notify({ tone: "info", text: `Removed ${name}.`, action: { label: "Undo", run } });
  }
}

customElements.define("lp-files", Files);
