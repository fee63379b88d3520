// How each kind of form control holds a value. What is read from a control has the type of the store's value:
//
//   <select> with the option "2", bound to the number 1   gives the number 2
//   <input type="number"> with "2.50", bound to "1.00"    gives the text "2.50"
import { alike } from "../alike.js";

/** A native control, or a custom element that has some of the same properties. */
export interface Control extends HTMLElement {
  value?: unknown;
  checked?: boolean;
  /** What some switches have in place of `checked`. */
  selected?: boolean;
  readonly type?: string;
  readonly form?: HTMLFormElement | null;
}

export interface Access {
  /** The value to send. `stored` is the store's, for its type. */
  read(control: Control, stored: unknown): unknown;
  /** Whether the control stands for this value already, as "1.0" does for 1. It is then left alone. */
  shows(control: Control, value: unknown): boolean;
  write(control: Control, value: unknown): void;
}

const isEmpty = (value: unknown): boolean => (value ?? "") === "" || Number.isNaN(value);

const textOf = (value: unknown): string => (isEmpty(value) ? "" : String(value));

function readValue({ value, type }: Control, stored: unknown): unknown {
  const text = value ?? "";
  if (typeof text !== "string") return text;
  const isUnknown = stored === undefined || stored === null;
  const isNumber = isUnknown ? type === "number" || type === "range" : typeof stored === "number";
  if (isNumber) return text.trim() ? Number(text) : NaN;
  return typeof stored === "boolean" ? text === "true" : text;
}

const byValue: Access = {
  read: readValue,
  shows(control, value) {
    if (isEmpty(control.value)) return isEmpty(value);
    const shown = readValue(control, value);
    // With `===`, the "-0" on the way to "-0.5" stands for 0.
    return shown === value || alike(shown, value);
  },
  write(control, value) {
    control.value = typeof control.value === "string" ? textOf(value) : value;
  },
};

const byFlag = (name: "checked" | "selected"): Access => ({
  read: (control) => !!control[name],
  shows: (control, value) => !!control[name] === !!value,
  write: (control, value) => void (control[name] = !!value),
});

const checkbox = /* @__PURE__ */ byFlag("checked");
const toggle = /* @__PURE__ */ byFlag("selected");

const isChosen = (control: Control, value: unknown): boolean =>
  value !== undefined && value !== null && textOf(control.value) === textOf(value);

export const radio: Access = {
  read: readValue,
  shows: (control, value) => !!control.checked === isChosen(control, value),
  write: (control, value) => void (control.checked = isChosen(control, value)),
};

const optionsOf = (control: Control): HTMLOptionElement[] => [...(control as HTMLSelectElement).options];

const listOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);

const isListed = (option: HTMLOptionElement, value: unknown): boolean =>
  listOf(value).some((item) => textOf(item) === option.value);

const multipleSelect: Access = {
  read: (control) => optionsOf(control).flatMap(({ selected, value }) => (selected ? [value] : [])),
  shows: (control, value) => optionsOf(control).every((option) => option.selected === isListed(option, value)),
  write(control, value) {
    for (const option of optionsOf(control)) option.selected = isListed(option, value);
  },
};

const filesOf = (control: Control): File[] => [...(control as HTMLInputElement).files!];

const fileInput: Access = {
  read: filesOf,
  shows: (control, value) => alike(filesOf(control), listOf(value)),
  write(control, value) {
    const transfer = new DataTransfer();
    for (const file of listOf(value)) transfer.items.add(file as File);
    (control as HTMLInputElement).files = transfer.files;
  },
};

/** `undefined` for an element that is no control, or whose class is not defined yet. */
export function accessOf(control: Control, stored: unknown): Access | undefined {
  const { localName, type } = control;
  if (type === "checkbox") return checkbox;
  if (type === "radio") return radio;
  if (localName === "input") return type === "file" ? fileInput : byValue;
  if (localName === "select" && type === "select-multiple") return multipleSelect;
  // A custom checkbox has a `value` too, so only the store's value tells it from a radio button.
  if ("checked" in control) return typeof stored === "string" || typeof stored === "number" ? radio : checkbox;
  if (typeof control.selected === "boolean") return toggle;
  return "value" in control ? byValue : undefined;
}

/** The radio buttons that exclude each other, with this one. */
export function groupOf(control: Control): Control[] {
  const name = control.getAttribute("name");
  if (!name) return [control];
  const named = (control.getRootNode() as ParentNode).querySelectorAll<Control>("[name]");
  return [...named].filter((other) => other.getAttribute("name") === name && other.form === control.form);
}

/** The part of a native control that a user can change. */
const stateOf = (control: Control): unknown[] =>
  control.localName === "select"
    ? optionsOf(control).map(({ selected }) => selected)
    : [control.value, control.checked];

/** Whether the user has changed a native control since its markup was parsed. */
export function differsFromMarkup(control: Control): boolean {
  if (!control.matches("input, select, textarea")) return false;
  // A browser normalises values, and shows `value="#FF0000"` as "#ff0000". So the control is compared with a copy that
  // has been reset, and not with its attributes.
  const form = document.createElement("form");
  const untouched = form.appendChild(control.cloneNode(true) as Control);
  form.reset();
  return !alike(stateOf(control), stateOf(untouched));
}
