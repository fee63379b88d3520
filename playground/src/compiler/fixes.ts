// The quick fixes of a problem.
import type TS from "typescript-5";
import { isRelative } from "../project/imports.ts";
import { FORMAT, PREFERENCES, isOffered, toEdits } from "./auto-import.ts";
import type { Fix } from "./model.ts";
import { S_FLUX_NAME, fixForSFlux } from "./s-flux.ts";
import { ts } from "./typescript.ts";

/** The codes of "Cannot find name" and its variants. */
const MISSING_NAME = [2304, 2503, 2552, 2686, 2833, 18004];
/** The other codes that TypeScript is asked about: misspellings, a missing `this`, `async`, `Promise` or `type`. */
const FIXABLE = [...MISSING_NAME, 1064, 1205, 1308, 1361, 2551, 2561, 2662, 2663, 2724, 2820];
/** "Module has no exported member", and the same where it has a default export. */
export const NOT_EXPORTED = [2305, 2614];

/** For these codes TypeScript also offers to make up what is missing, which is seldom what was meant. */
const INVENTS = /^fixMissing/;

/** What is left of an example when its store has been pasted over: an import of a name that has gone. */
function fixesForLeftover(source: TS.SourceFile, file: string, offset: number, hasDefault: boolean): Fix[] {
  const node = source.statements.find(({ end }) => offset < end);
  if (!node || !ts.isImportDeclaration(node)) return [];
  const { name, namedBindings: named } = node.importClause!;
  const specifier = (node.moduleSpecifier as TS.StringLiteral).text;
  if (name || !named || !ts.isNamedImports(named) || named.elements.length > 1 || !isRelative(specifier)) return [];
  const edit = { start: named.getStart(), end: named.end, text: named.elements[0]!.name.text };
  const remove = { title: `Remove ${file}`, edits: [], removesFile: true };
  return hasDefault ? [{ title: "Import the default export", edits: [edit] }, remove] : [remove];
}

export function findFixes(
  service: TS.LanguageService,
  { file: source, start, length, code }: TS.DiagnosticWithLocation,
  file: string,
  offered: string[],
): Fix[] {
  const name = source.text.slice(start, start + length);
  const own = fixForSFlux(source, start, MISSING_NAME.includes(code) ? name : undefined);
  if (own) return [own];
  if (NOT_EXPORTED.includes(code)) return fixesForLeftover(source, file, start, code === NOT_EXPORTED[1]);
  if (!FIXABLE.includes(code)) return [];

  let found: readonly TS.CodeFixAction[];
  try {
    found = service.getCodeFixesAtPosition(source.fileName, start, start + length, [code], FORMAT, PREFERENCES);
  } catch {
    // Half-typed code can trip one of its assertions, which must not cost the build.
    return [];
  }
  // A project may export a `registerStore` of its own.
  const contested = found.some(({ description }) => description.includes('from ".'));
  return found.flatMap(({ fixName, description, changes }): Fix | [] => {
    if (INVENTS.test(fixName) || changes.some(({ fileName }) => fileName !== source.fileName)) return [];
    const edits = toEdits(changes);
    const [, from] = (fixName === "import" && /^(?:Add|Update) import from "(.*)"$/.exec(description)) || [];
    if (!from) return { title: description, edits };
    const sure = from === "lumenflux" && S_FLUX_NAME.test(name) && !contested;
    return isOffered(from, offered) ? { title: `Import ${name} from "${from}"`, edits, sure } : [];
  });
}
