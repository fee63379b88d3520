import { html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import type { StoreDescription } from "../compiler/description.ts";
import { misfit } from "../compiler/misfit.ts";
import { icon } from "./icons.ts";
import { Pane } from "./pane.ts";
import { Drafter, valueOf } from "./payload-draft.ts";
import { PayloadForm, noForm } from "./payload-form.ts";

/** The button of one action, with the form for its payload. A payload of another type needs another element. */
class Control extends Pane {
  static override properties: PropertyDeclarations = { store: {}, running: {} };
  declare store: StoreDescription;
  declare running: boolean;
  action!: StoreDescription["actions"][number];

  #form: PayloadForm | undefined;
  /** Why there is no form, for an action that needs one. */
  #obstacle: string | undefined;
  /** Why the last press sent nothing. */
  #refusal: string | undefined;

  override willUpdate(): void {
    if (this.hasUpdated || !this.action.payload) return;
    const drafter = new Drafter(this.action.payload);
    if (drafter.canMake(0)) this.#form = new PayloadForm(drafter, () => this.requestUpdate());
    else this.#obstacle = drafter.obstacle(0, "payload");
  }

  override render(): TemplateResult {
    const { name, payload } = this.action;
    return html`<form class=${payload ? "lp-action" : ""} aria-label="${this.store.name}.${name}" @submit=${this.#send}>
      <button class="lp-button" data-repeats ?disabled=${!this.running || Boolean(this.#obstacle)}>
        ${icon("run")}${name}
      </button>
      ${this.#obstacle ? noForm(this.#obstacle) : this.#form?.render()}
      ${this.#refusal ? html`<p class="lp-refusal" role="alert">Not sent. ${this.#refusal}</p>` : nothing}
    </form>`;
  }

  #send(event: SubmitEvent): void {
    event.preventDefault();
    const payload = this.#form && valueOf(this.#form.draft);
    // Inputs that are each right can still clash, as when a record's key is that of an optional member.
    this.#refusal = misfit(payload, this.action.payload);
    if (!this.#refusal) this.session.runner.act({ ...this.store.address, name: this.action.name, payload });
    this.requestUpdate();
  }
}

customElements.define("lp-control", Control);
