// Completions for names that are not imported yet. Monaco asks TypeScript for none.
import type TS from "typescript-5";
import { isRelative } from "../project/imports.ts";
import type { Edit, Importable } from "./model.ts";
import { ts } from "./typescript.ts";

export const FORMAT: TS.FormatCodeSettings = { ...ts.getDefaultFormatCodeSettings("\n"), indentSize: 2, tabSize: 2 };

export const PREFERENCES: TS.UserPreferences = {
  includeCompletionsForModuleExports: true,
  includeCompletionsWithInsertText: true,
  allowIncompleteCompletions: true,
  importModuleSpecifierEnding: "js",
  preferTypeOnlyAutoImports: true,
  // Lit passes on what these export, and only Lit can be imported.
  autoImportSpecifierExcludeRegexes: ["^(lit-html|lit-element|@lit/reactive-element|csstype|trusted-types)\\b"],
};

export const isOffered = (from: string, offered: string[]): boolean =>
  offered.includes(from) || (isRelative(from) && !/node_modules|\.css/.test(from));

export const toEdits = (changes: readonly TS.FileTextChanges[]): Edit[] =>
  changes.flatMap(({ textChanges }) =>
    textChanges.map(({ span, newText }) => ({ start: span.start, end: span.start + span.length, text: newText })),
  );

export function findImportable(
  service: TS.LanguageService,
  uri: string,
  offset: number,
  offered: string[],
): Importable[] {
  const { entries = [] } = service.getCompletionsAtPosition(uri, offset, PREFERENCES) ?? {};
  return entries.flatMap(({ name, kind, hasAction, source, sourceDisplay, data }) => {
    const from = ts.displayPartsToString(sourceDisplay);
    return hasAction && isOffered(from, offered) ? { name, kind, from, handle: { source, data } } : [];
  });
}

export function describeImport(
  service: TS.LanguageService,
  uri: string,
  offset: number,
  { name, handle }: Importable,
): { documentation: string; edits: Edit[] } {
  const { source, data } = handle as Pick<TS.CompletionEntry, "source" | "data">;
  const details = service.getCompletionEntryDetails(uri, offset, name, FORMAT, source, PREFERENCES, data);
  return {
    documentation: ts.displayPartsToString(details?.documentation),
    edits: toEdits(details?.codeActions?.[0]?.changes ?? []),
  };
}
