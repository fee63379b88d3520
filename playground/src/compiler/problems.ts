// What is wrong with a project, in TypeScript's words and in plain ones.
import { parse, type Position } from "acorn";
import type TS from "typescript-5";
import { isRelative, specifierOf } from "../project/imports.ts";
import { PAGE, isData, type Files } from "../project/project.ts";
import { findJsonError } from "./assets.ts";
import { NOT_EXPORTED, findFixes } from "./fixes.ts";
import { IMPORTABLE, isBundled, offeredTo } from "./libraries.ts";
import { originOf } from "./locate.ts";
import { PROJECT_PREFIX, type Problem, type Program } from "./model.ts";
import { inPlainWords } from "./plain-words.ts";
import { isSFlux } from "./s-flux.ts";
import { placeAt, ts } from "./typescript.ts";
import { findUntypedParameters } from "./untyped.ts";

/** The project that is being checked. */
interface Subject {
  service: TS.LanguageService;
  program: TS.Program;
  sources: TS.SourceFile[];
  root: string;
  files: Files;
}

const CANNOT_FIND_MODULE = 2307;

/** Looking for fixes takes time, and the later problems of a file often go with its first. */
const MAX_WITH_FIXES = 20;

function adviseOnImport(specifier: string, importer: string, files: Files): string {
  if (isSFlux(specifier)) return 'What S-Flux exports is in "lumenflux", which is imported by name or with "* as".';
  if (!isRelative(specifier)) return `The playground has no "${specifier}". You can import ${IMPORTABLE}.`;
  const others = Object.keys(files).filter((name) => name !== importer && name !== PAGE);
  const choices = others.map((name) => specifierOf(name, importer)).join(", ");
  return `The project has no such file. ${choices ? `You can import ${choices}.` : "Add it with the + beside the tabs."}`;
}

function advise(diagnostic: TS.DiagnosticWithLocation, file: string, { program, files }: Subject): string | undefined {
  const { file: source, start, length, code } = diagnostic;
  const text = source.text.slice(start, start + length);
  if (code === CANNOT_FIND_MODULE) return adviseOnImport(text.slice(1, -1), file, files);
  const plain = inPlainWords(diagnostic, source, program);
  if (plain || !NOT_EXPORTED.includes(code)) return plain;
  return `${file} imports "${text}", which is not exported. Export it or change the import, or remove ${file} if it is left over.`;
}

function toProblem(diagnostic: TS.DiagnosticWithLocation, subject: Subject, syntax: boolean): Problem {
  const { file: source, start, length, messageText } = diagnostic;
  const { root } = subject;
  const [place, end] = [placeAt(source, start, root), placeAt(source, start + length, root)];
  return {
    ...place,
    endLine: end.line,
    endColumn: end.column,
    message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    advice: advise(diagnostic, place.file, subject),
    syntax,
  };
}

/** The checker is content with any package whose declarations it has, such as those that Lit itself is made of. */
function findUnbundledImports(source: TS.SourceFile, imports: string[]): TS.DiagnosticWithLocation[] {
  const missing = imports.filter((specifier) => !specifier.startsWith(PROJECT_PREFIX) && !isBundled(specifier));
  if (!missing.length) return [];
  return ts
    .preProcessFile(source.text)
    .importedFiles.filter(({ fileName }) => missing.includes(fileName))
    .map(({ fileName, pos }) => ({
      file: source,
      start: pos,
      length: fileName.length + 2,
      code: CANNOT_FIND_MODULE,
      category: ts.DiagnosticCategory.Error,
      messageText: `Cannot find module '${fileName}'.`,
    }));
}

export function findSyntaxErrors(subject: Subject): Problem[] {
  const { program, sources, files } = subject;
  const inScripts = sources.flatMap((source) => program.getSyntacticDiagnostics(source));
  const inData = Object.keys(files)
    .filter(isData)
    .flatMap((name) => findJsonError(name, files[name]!) ?? []);
  return [...inScripts.map((found) => toProblem(found, subject, true)), ...inData];
}

export function findTypeErrors(subject: Subject, { modules }: Program): Problem[] {
  const { service, program, sources, root, files } = subject;
  const offered = offeredTo(files);
  return sources.flatMap((source) => {
    const file = source.fileName.slice(root.length);
    const found = program.getSemanticDiagnostics(source) as TS.DiagnosticWithLocation[];
    const own = [
      ...findUnbundledImports(source, modules[file]?.imports ?? []),
      ...findUntypedParameters(source, program.getTypeChecker()),
    ];
    return [...own.filter((each) => !found.some(({ start }) => start === each.start)), ...found].map((each, index) => ({
      ...toProblem(each, subject, false),
      fixes: index < MAX_WITH_FIXES ? findFixes(service, each, file, offered) : [],
    }));
  });
}

/**
 * TypeScript's parser lets through some syntax that a browser refuses, such as a `const` with no value or a name
 * declared twice, and its checker reports those like type errors. Parsing the output tells the two apart.
 */
export function findLateSyntaxError(program: Program, file: string): Problem | undefined {
  try {
    parse(program.modules[file]!.code, { ecmaVersion: "latest", sourceType: "module" });
    return undefined;
  } catch (error) {
    const { loc, message } = error as SyntaxError & { loc: Position };
    const place = originOf({ file, line: loc.line, column: loc.column + 1 }, program) ?? { file, line: 1, column: 1 };
    const end = { endLine: place.line, endColumn: place.column + 1 };
    return { ...place, ...end, message: message.replace(/ \(\d+:\d+\)$/, "."), syntax: true };
  }
}
