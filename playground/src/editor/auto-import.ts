// Completions for what a file has not imported yet. Choosing one adds the import.
import { Range, languages, type editor } from "monaco-editor/editor";
import type { Importable } from "../compiler/model.ts";
import { rangeOf } from "./edits.ts";
import { withCompiler } from "./monaco.ts";

type Item = languages.CompletionItem & { model: editor.ITextModel; offset: number; entry: Importable };

const { Class, Function, Interface, Variable } = languages.CompletionItemKind;
const KINDS: Record<string, languages.CompletionItemKind> = {
  class: Class,
  function: Function,
  interface: Interface,
  type: Interface,
};

function placeOf({ uri }: editor.ITextModel): [root: string, file: string] | undefined {
  const [, root, file] = /^(file:\/\/\/project-\d+\/)(.*)/.exec(uri.toString()) ?? [];
  return root ? [root, file!] : undefined;
}

export const autoImport: languages.CompletionItemProvider = {
  async provideCompletionItems(model, position) {
    const place = placeOf(model);
    const { word, startColumn } = model.getWordUntilPosition(position);
    // TypeScript keeps to the names that fit the word so far, so it is asked again once there is one.
    if (!place || !word) return { suggestions: [], incomplete: true };
    const offset = model.getOffsetAt(position);
    const entries = await withCompiler([model.uri], (compiler) => compiler.importable(...place, offset));
    const range = Range.fromPositions(position.with(undefined, startColumn), position);
    const toItem = (entry: Importable): Item => ({
      label: { label: entry.name, description: entry.from },
      kind: KINDS[entry.kind] ?? Variable,
      detail: `Import from "${entry.from}"`,
      insertText: entry.name,
      // After all that is in scope already.
      sortText: `z${entry.name}`,
      range,
      model,
      offset,
      entry,
    });
    return { suggestions: entries.map(toItem) };
  },

  async resolveCompletionItem(item) {
    const { model, offset, entry } = item as Item;
    const { documentation, edits } = await withCompiler([model.uri], (compiler) =>
      compiler.describeImport(...placeOf(model)!, offset, entry),
    );
    const additionalTextEdits = edits.map((edit) => ({ range: rangeOf(model, edit), text: edit.text }));
    return { ...item, documentation: { value: documentation }, additionalTextEdits };
  },
};
