// Setting a field's text moves its caret to the end. This puts it back, where | is the caret:
//
//   "te!|a" becomes "tea"    the text after the caret is the same, so the caret stays before that: "te|a"
//   "te|a" becomes "TEA"     otherwise it keeps its index: "TE|A"
type Field = HTMLInputElement | HTMLTextAreaElement;

/** The focused element, if that is the control or lies in its shadow root. */
function focusedIn(control: Element): Element | undefined {
  if ((control.getRootNode() as Partial<Document>).activeElement !== control) return undefined;
  let focused = control;
  while (focused.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  return focused;
}

/** Runs `write`, which changes the control's text. */
export function keepingCaret(control: Element & { updateComplete?: unknown }, write: () => void): void {
  const field = focusedIn(control) as Field | undefined;
  // A number or an email field has no selection to read.
  if (typeof field?.selectionStart !== "number") return write();
  const { value: before, selectionStart, selectionEnd, selectionDirection } = field;

  function restore(): void {
    const after = field!.value;
    const moved = (index: number): number =>
      after.endsWith(before.slice(index)) ? index + after.length - before.length : index;
    field!.setSelectionRange(moved(selectionStart), moved(selectionEnd!), selectionDirection ?? undefined);
  }

  write();
  // A custom element hands the text on to its inner field when it renders.
  if (field === control) restore();
  else void Promise.resolve(control.updateComplete).then(restore);
}
