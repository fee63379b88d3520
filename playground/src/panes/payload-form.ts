// The inputs for a payload, and the way back from them to a value. Each input is named by its position in the type.
import { html, nothing, type TemplateResult } from "lit";
import type { Field } from "../compiler/description.ts";

/** A message from the last attempt would block the next. */
const clearMessage = ({ target }: Event): void => (target as HTMLInputElement).setCustomValidity("");

function toggleGroup({ target }: Event): void {
  const checkbox = target as HTMLInputElement;
  checkbox.closest("fieldset")!.disabled = !checkbox.checked;
}

function input(field: Exclude<Field, { kind: "object" }>, name: string): TemplateResult {
  const { optional, type } = field;
  switch (field.kind) {
    case "string":
      return html`<input class="lp-input" name=${name} placeholder=${type} autocomplete="off" />`;
    case "number":
      return html`<input
        class="lp-input"
        name=${name}
        type="number"
        step="any"
        placeholder=${type}
        value=${optional ? "" : 1}
        ?required=${!optional}
      />`;
    case "boolean":
      return html`<input name=${name} type="checkbox" />`;
    case "choice":
      return html`<select class="lp-input" name=${name}>
        ${optional ? html`<option value="">(none)</option>` : nothing}
        ${field.options.map((option, index) => html`<option value=${index}>${String(option)}</option>`)}
      </select>`;
    case "json":
      return html`<textarea
        class="lp-input"
        name=${name}
        rows="2"
        spellcheck="false"
        placeholder=${type}
        .value=${optional ? "" : field.sample}
        @input=${clearMessage}
      ></textarea>`;
  }
}

export function renderField(field: Field, label = "payload", name = "payload"): TemplateResult {
  if (field.kind !== "object") {
    const caption = field.kind === "json" ? `${label} (JSON)` : label;
    return html`<label class="lp-field" title=${field.type}><span>${caption}</span>${input(field, name)}</label>`;
  }
  const fields = field.fields.map(([key, inner], index) => renderField(inner, key, `${name}.${index}`));
  if (name === "payload" && !field.optional) return html`${fields}`;
  const toggle = html`<label><input name=${name} type="checkbox" @change=${toggleGroup} /> ${label}</label>`;
  return html`<fieldset ?disabled=${field.optional}>
    <legend>${field.optional ? toggle : label}</legend>
    ${fields}
  </fieldset>`;
}

/** The value in a form. An optional field that was left blank is left out. Bad JSON makes its input invalid. */
export function readField(field: Field, form: HTMLFormElement, name = "payload"): unknown {
  const control = form.elements.namedItem(name) as HTMLInputElement;
  if (field.kind === "object") {
    if (field.optional && !control.checked) return undefined;
    const entries = field.fields.map(([key, inner], index) => [key, readField(inner, form, `${name}.${index}`)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }
  if (field.optional && control.value === "") return undefined;
  switch (field.kind) {
    case "string":
      return control.value;
    case "number":
      return control.valueAsNumber;
    case "boolean":
      return control.checked;
    case "choice":
      return field.options[Number(control.value)];
    case "json":
      try {
        return JSON.parse(control.value);
      } catch (error) {
        control.setCustomValidity(`This is not JSON. ${(error as Error).message}`);
        return undefined;
      }
  }
}
