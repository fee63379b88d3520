// Changes to the text of a model, in steps that the user can undo.
import { Range, Selection, type IDisposable, type editor } from "monaco-editor/editor";
import type { Edit } from "../compiler/model.ts";

export const rangeOf = (model: editor.ITextModel, { start, end }: Edit): Range =>
  Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));

/** One edit that leaves alone what both texts begin and end with, so that a cursor there stays where it is. */
function difference(before: string, after: string): Edit {
  // A model would not part a CRLF, nor the halves of a surrogate pair.
  const joined = (text: string, at: number): boolean => /^(\r\n|.[\udc00-\udfff])$/.test(text.slice(at - 1, at + 1));
  const most = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < most && before[start] === after[start]) start++;
  if (joined(before, start) || joined(after, start)) start--;
  while (start + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if ([before, after].some((text) => joined(text, text.length - tail))) tail--;
  return { start, end: before.length - tail, text: after.slice(start, after.length - tail) };
}

/** @param joining - Adds to the last step of undo, in place of making a new one. */
export function applyEdits(model: editor.ITextModel, edits: Edit[], joining = false): void {
  const operations = edits.map((edit) => ({ range: rangeOf(model, edit), text: edit.text }));
  const cursor = operations.slice(0, 1).map(({ range }) => Selection.fromPositions(range.getEndPosition()));
  if (joining) model.popStackElement();
  else model.pushStackElement();
  model.pushEditOperations(cursor, operations, () => null);
  model.pushStackElement();
}

export function replaceText(model: editor.ITextModel, text: string): void {
  const present = model.getValue();
  if (text !== present) applyEdits(model, [difference(present, text.replace(/\r\n?|\n/g, model.getEOL()))]);
}

/**
 * Reports what has been inserted in one go. `onDidPaste` would miss a phone's keyboard, which types what is on its
 * clipboard, and Monaco makes a change of each character then.
 */
export function onInsertion(view: editor.ICodeEditor, report: (text: string) => void): IDisposable {
  const inserted: string[] = [];
  return view.onDidChangeModelContent(({ changes, isUndoing, isRedoing }) => {
    if (isUndoing || isRedoing) return;
    if (!inserted.length) queueMicrotask(() => report(inserted.splice(0).join("")));
    inserted.push(...changes.map(({ text }) => text));
  });
}

/**
 * A model's URI is for life and its undo stack is private, so a renamed file needs a new model that has lived through
 * the same steps. This winds a model back to its start, and returns a function that plays its steps on another.
 */
export function takeHistory(model: editor.ITextModel): (heir: editor.ITextModel) => void {
  let undone = 0;
  for (; model.canRedo(); undone++) void model.redo();
  const steps: Edit[] = [];
  while (model.canUndo()) {
    const after = model.getValue();
    void model.undo();
    steps.push(difference(model.getValue(), after));
  }
  const first = model.getValue();
  return (heir) => {
    heir.setValue(first);
    for (const step of steps.toReversed()) applyEdits(heir, [step]);
    for (let count = 0; count < undone; count++) void heir.undo();
  };
}
