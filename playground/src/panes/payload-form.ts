// The inputs for a payload. They write into its draft.
import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { repeat } from "lit/directives/repeat.js";
import type { Shape } from "../compiler/description.ts";
import { misfit } from "../compiler/misfit.ts";
import { messageOf } from "../project/project.ts";
import { icon } from "./icons.ts";
import { cellsOf, valueOf, type Draft, type Drafter } from "./payload-draft.ts";

type Input = Event & { target: HTMLInputElement };

const INPUT_TYPES: Partial<Record<Shape["kind"], string>> = { number: "number", date: "datetime-local" };
const PLACEHOLDERS: Partial<Record<Shape["kind"], string>> = { regexp: "/pattern/flags", error: "message" };

const isTyped = ({ kind }: Shape): boolean => ["string", "number", "bigint", "regexp", "error"].includes(kind);
const hasParts = ({ kind }: Shape): boolean => ["object", "tuple", "set", "map"].includes(kind);
const isNothing = (shape: Shape): boolean => shape.kind === "literal" && shape.value === undefined;

/** What is wrong with the text of one input, or the empty string. */
function problemOf(draft: Draft): string {
  try {
    return misfit(valueOf(draft), { shapes: [draft.shape] }, "This") ?? "";
  } catch (error) {
    return messageOf(error);
  }
}

const labelled = (label: string, { type }: Shape, control: unknown): TemplateResult =>
  html`<label class="lp-field" title=${type}><span>${label}</span>${control}</label>`;

const group = (legend: unknown, content: unknown): TemplateResult =>
  html`<fieldset>
    <legend>${legend}</legend>
    ${content}
  </fieldset>`;

export const noForm = (reason: string): TemplateResult => html`<p class="lp-no-form">No form: ${reason}.</p>`;

export class PayloadForm {
  readonly draft: Draft;
  readonly #drafter: Drafter;
  readonly #redraw: () => void;

  /** @param redraw - Called when inputs have come or gone. */
  constructor(drafter: Drafter, redraw: () => void) {
    this.#drafter = drafter;
    this.#redraw = redraw;
    this.draft = drafter.start(0);
    // A first row shows what the collection holds.
    const cells = cellsOf(this.draft.shape);
    if (cells?.every(drafter.canMake) && !this.draft.parts.length) this.#addRow(this.draft, cells);
  }

  render(): unknown {
    return hasParts(this.draft.shape) ? this.#contents(this.draft, "payload") : this.#field(this.draft, "payload");
  }

  #field(draft: Draft, label: string): unknown {
    const { shape } = draft;
    if (shape.kind === "union") return this.#union(draft, shape.options, label);
    if (hasParts(shape)) return group(label, this.#contents(draft, label));
    if (isNothing(shape)) return nothing;
    if (shape.kind === "literal")
      return html`<div class="lp-field"><span>${label}</span><code>${shape.type}</code></div>`;
    return labelled(shape.kind === "json" ? `${label} (JSON)` : label, shape, this.#input(draft));
  }

  /** @param onBlank - Makes the input optional. It is told whether the input is blank. */
  #input(draft: Draft, onBlank?: (blank: boolean) => void): TemplateResult {
    const { kind, type } = draft.shape;
    const write = ({ target }: Input): void => {
      draft.text = kind === "boolean" ? String(target.checked) : target.value;
      const blank = !draft.text && !target.validity.badInput;
      onBlank?.(blank);
      target.setCustomValidity(onBlank && blank ? "" : problemOf(draft));
    };
    if (kind === "boolean") return html`<input type="checkbox" @input=${write} />`;
    if (kind === "json") {
      return html`<textarea
        class="lp-input"
        rows="2"
        spellcheck="false"
        .value=${draft.text}
        @input=${write}
      ></textarea>`;
    }
    return html`<input
      class="lp-input"
      type=${INPUT_TYPES[kind] ?? "text"}
      step=${kind === "number" ? "any" : nothing}
      placeholder=${(PLACEHOLDERS[kind] ?? type) + (onBlank ? ", or blank" : "")}
      autocomplete="off"
      spellcheck="false"
      value=${draft.text}
      @input=${write}
    />`;
  }

  #union(draft: Draft, options: number[], label: string): unknown {
    const drafter = this.#drafter;
    const [first, second] = options as [number, number];
    const chosen = draft.parts[0]!;
    const choose = (index: number): void => {
      draft.parts = [drafter.start(index, [draft.index])];
      this.#redraw();
    };
    // Another option's inputs must not inherit what was typed into these.
    const inner = (named: boolean): unknown => keyed(chosen, this.#option(chosen, label, named));

    if (options.length === 2 && isNothing(drafter.shapes[first]!) && drafter.shapes[second]!.kind !== "literal") {
      if (!drafter.canMake(second)) return noForm(`${drafter.obstacle(second, label)}, so it is left out`);
      if (isTyped(drafter.shapes[second]!)) {
        const typed = chosen.index === second ? chosen : { ...drafter.start(second), text: "" };
        const onBlank = (blank: boolean): void => void (draft.parts = [blank ? drafter.start(first) : typed]);
        return labelled(label, draft.shape, this.#input(typed, onBlank));
      }
      const toggle = ({ target }: Input): void => choose(target.checked ? second : first);
      return group(html`<label><input type="checkbox" @change=${toggle} /> ${label}</label>`, inner(false));
    }

    const select = html`<select class="lp-input" @change=${({ target }: Input) => choose(Number(target.value))}>
      ${options.map((index) => {
        const possible = drafter.canMake(index);
        const text = this.#nameOf(drafter.shapes[index]!) + (possible ? "" : " (no form)");
        return html`<option value=${index} ?selected=${index === chosen.index} ?disabled=${!possible}>${text}</option>`;
      })}
    </select>`;
    const details =
      chosen.shape.kind === "literal" ? nothing : html`<fieldset aria-label=${label}>${inner(true)}</fieldset>`;
    return html`${labelled(label, draft.shape, select)}${details}`;
  }

  /** The inputs of a union's option, whose label is on show already. */
  #option(draft: Draft, label: string, named: boolean): unknown {
    if (draft.shape.kind === "literal") return nothing;
    return hasParts(draft.shape) ? this.#contents(draft, label, named) : this.#field(draft, "value");
  }

  /** An enum's member goes by its name, and an object by its tags if it has any. */
  #nameOf(shape: Shape): string {
    if (isNothing(shape)) return "(none)";
    const tags = (shape.kind === "object" ? shape.members : []).flatMap(({ name, shape: index }) => {
      const { kind, type } = this.#drafter.shapes[index]!;
      return kind === "literal" && type !== "undefined" ? `${name}: ${type}` : [];
    });
    return tags.join(", ") || shape.type;
  }

  /** @param named - Whether the name of an option shows the tags already. */
  #contents(draft: Draft, label: string, named = false): unknown {
    const { shape, parts } = draft;
    const isTag = (part: Draft): boolean => named && shape.kind === "object" && part.shape.kind === "literal";
    const members = ("members" in shape ? shape.members : []).map(({ name }, index) =>
      isTag(parts[index]!) ? nothing : this.#field(parts[index]!, name),
    );
    const cells = cellsOf(shape);
    const at = (shape.kind === "tuple" ? shape.rest?.at : undefined) ?? members.length;
    return cells ? members.toSpliced(at, 0, this.#rows(draft, cells, label)) : members;
  }

  #rows(draft: Draft, cells: number[], label: string): TemplateResult {
    const impossible = cells.find((cell) => !this.#drafter.canMake(cell));
    if (impossible !== undefined) {
      return noForm(`${this.#drafter.obstacle(impossible, `${label}[…]`)}, so none can be added`);
    }
    const names = cells.length === 1 ? ["item"] : ["key", "value"];
    const row = (drafts: Draft[], index: number): TemplateResult => {
      const remove = ({ currentTarget }: Event): void => {
        // The focus would go with the row.
        (currentTarget as Element).closest(".lp-rows")!.querySelector<HTMLElement>(":scope > button")!.focus();
        draft.rows.splice(index, 1);
        this.#redraw();
      };
      return html`<div class="lp-row">
        <div>${drafts.map((cell, column) => this.#field(cell, `${names[column]} ${index + 1}`))}</div>
        <button type="button" class="lp-button" aria-label="Remove ${index + 1} from ${label}" @click=${remove}>
          ${icon("close")}
        </button>
      </div>`;
    };
    const add = (): void => {
      this.#addRow(draft, cells);
      this.#redraw();
    };
    return html`<div class="lp-rows">
      ${repeat(draft.rows, (drafts) => drafts, row)}
      <button type="button" class="lp-button" data-repeats aria-label="Add to ${label}" @click=${add}>
        ${icon("add")}Add
      </button>
    </div>`;
  }

  #addRow(draft: Draft, cells: number[]): void {
    draft.rows.push(cells.map((cell) => this.#drafter.start(cell, [draft.index])));
  }
}
