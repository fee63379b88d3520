import { html, nothing, type TemplateResult } from "lit";
import { StoreController } from "lumenflux/lit";
import type { StoreDescription, Token, TypeLine } from "../compiler/description.ts";
import { textOf } from "../state/type-changes.ts";
import { Pane, moveFocus, waitingForCompiler } from "./pane.ts";

const ON_SHOW = "summary, button:not(details:not([open]) *)";

/** The types of each store. Arrow keys move among its members, so that it is one tab stop. */
class Types extends Pane {
  readonly #analysis = new StoreController(this, () => this.session.stores.analysis);
  #scrolledTo = "";

  override render(): TemplateResult {
    const { stores, changed } = this.#analysis.value;
    const empty = html`<p class="lp-empty">Register a store, and its types appear here.</p>`;
    return html`
      ${this.heading("Inferred types", html`<span class="lp-badge lp-legend" ?hidden=${!changed.size}>Changed by your last edit</span>`)}
      <div
        class="lp-scroll"
        tabindex="0"
        role="group"
        aria-label="Types. Arrow keys choose a member, and Enter shows its definition."
        @keydown=${(event: KeyboardEvent) => moveFocus(event, ON_SHOW)}
      >
        ${stores ? (stores.length ? stores.map((store) => this.#store(store)) : empty) : waitingForCompiler}
      </div>
    `;
  }

  /** Brings a new change into view, without scrolling the page as `scrollIntoView` would. */
  override updated(): void {
    const changes = [...this.#analysis.value.changed].map(textOf).join();
    const mark = this.querySelector<HTMLElement>("mark");
    const scroller = this.querySelector(".lp-scroll")!;
    if (mark && changes !== this.#scrolledTo) {
      const top = mark.offsetTop - scroller.scrollTop;
      if (top < 0 || top + mark.offsetHeight > scroller.clientHeight) scroller.scrollTop += top - 60;
    }
    this.#scrolledTo = changes;
  }

  #store(store: StoreDescription): TemplateResult {
    const fault = html`<p class="lp-fault">
      ${store.name} has an error. Until it is mended, its helpers take anything.
    </p>`;
    const lines = store.lines.map((line) => this.#line(line));
    return html`<div class="lp-wrapper">${store.faulty ? fault : nothing}${lines}${this.#fold(store.shared)}</div>`;
  }

  #fold(lines: TypeLine[]): TemplateResult | typeof nothing {
    if (!lines.length) return nothing;
    const names = new Set(lines.map(({ path }) => path.split(".")[0]));
    names.delete("subscribeTo");
    return html`<details>
      <summary tabindex="-1">${[...names].join(", ")}</summary>
      ${lines.map((line) => this.#line(line))}
    </details>`;
  }

  #line(line: TypeLine): TemplateResult {
    const tokens = line.tokens.map((token) => this.#token(token));
    const style = `--lp-depth: ${line.depth}`;
    return this.#analysis.value.changed.has(line)
      ? html`<mark class="lp-line" style=${style}>${tokens}</mark>`
      : html`<div class="lp-line" style=${style}>${tokens}</div>`;
  }

  #token({ text, kind, place }: Token): TemplateResult | string {
    if (!place) return kind ? html`<span class="lp-${kind}">${text}</span>` : text;
    const title = `Go to ${place.file}:${place.line}`;
    const reveal = (): void => this.session.reveal(place);
    // prettier-ignore
    return html`<button class="lp-${kind}" tabindex="-1" title=${title} @click=${reveal}>${text}</button>`;
  }
}

customElements.define("lp-types", Types);
