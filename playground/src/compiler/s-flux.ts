// Mends the imports of code that was written for S-Flux. TypeScript cannot guess that Lumenflux stands in for it.
import type TS from "typescript-5";
import type { Edit, Fix } from "./model.ts";
import { ts } from "./typescript.ts";

/** What S-Flux exports and Lumenflux does too. */
export const S_FLUX_NAME =
  /^(registerStore|createRegisterStore|withEvents|Dispatcher|Subscriber|T?BaseStore|TStoreDefinition|TAwaitFor|TAction(Handler|Return)?)$/;

export const isSFlux = (specifier: string): boolean => /^(shadow-flux|s-flux)(\/|$)/.test(specifier);

const asNamespace = (name: string): string => `import * as ${name} from "lumenflux";`;

/** Lumenflux has no default export, so the name of one becomes that of a namespace. */
function rewriteImport(node: TS.ImportDeclaration | TS.ExportDeclaration): Edit | undefined {
  const { moduleSpecifier: specifier } = node;
  if (!specifier || !ts.isStringLiteral(specifier)) return undefined;
  const { name, namedBindings } = (ts.isImportDeclaration(node) && node.importClause) || {};
  if (!isSFlux(specifier.text) && !(name && specifier.text === "lumenflux")) return undefined;
  if (!name) return { start: specifier.getStart() + 1, end: specifier.end - 1, text: "lumenflux" };
  const rest = namedBindings ? `\nimport ${namedBindings.getText()} from "lumenflux";` : "";
  return { start: node.getStart(), end: node.end, text: asNamespace(name.text) + rest };
}

/** @param missing - The name that the compiler could not find, if that is what the problem at `offset` is. */
export function fixForSFlux(source: TS.SourceFile, offset: number, missing: string | undefined): Fix | undefined {
  if (missing === "Flux") {
    const first = source.statements[0]!;
    const start = ts.isImportDeclaration(first) ? first.getStart() : 0;
    const text = asNamespace(missing) + (ts.isImportDeclaration(first) ? "\n" : "\n\n");
    return { title: 'Import Flux from "lumenflux"', edits: [{ start, end: start, text }], sure: true };
  }
  const node = source.statements.find(({ end }) => offset < end);
  const edit = node && (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) && rewriteImport(node);
  return edit ? { title: 'Import from "lumenflux"', edits: [edit], sure: true } : undefined;
}
