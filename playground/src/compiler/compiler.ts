import { parse, type Position } from "acorn";
import type TS from "typescript-5";
import { emit } from "./emit.ts";
import { exposeStores } from "./expose.ts";
import { originOf } from "./locate.ts";
import type { Compiler, Problem, Program } from "./model.ts";
import { leaveOut } from "./partial.ts";
import { inPlainWords } from "./plain-words.ts";
import type { Projects } from "./projects.ts";
import { describeStores } from "./stores.ts";
import { placeAt, ts } from "./typescript.ts";

function toProblem(
  diagnostic: TS.Diagnostic,
  source: TS.SourceFile,
  root: string,
  syntax: boolean,
  program: TS.Program,
): Problem {
  const { start = 0, length = 0, messageText } = diagnostic;
  const end = placeAt(source, start + length, root);
  const message = ts.flattenDiagnosticMessageText(messageText, "\n");
  return {
    ...placeAt(source, start, root),
    endLine: end.line,
    endColumn: end.column,
    message,
    advice: inPlainWords(diagnostic, source, program),
    syntax,
  };
}

/**
 * TypeScript's parser lets through some syntax that a browser refuses, such as a `const` with no value or a name
 * declared twice, and its checker reports those like type errors. Parsing the output tells the two apart.
 */
function findLateSyntaxError(program: Program, file: string): Problem | undefined {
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

export function createCompiler(projects: Projects): Compiler {
  function open(root: string, names: string[]): { program: TS.Program; sources: TS.SourceFile[] } {
    const program = projects.serviceFor(root).getProgram()!;
    return { program, sources: names.flatMap((name) => program.getSourceFile(root + name) ?? []) };
  }

  return {
    describe(root, names) {
      const start = performance.now();
      const { program, sources } = open(root, names);
      const stores = describeStores(program.getTypeChecker(), sources, root);
      const parsed = sources.every((source) => !program.getSyntacticDiagnostics(source).length);
      return { stores, parsed, milliseconds: performance.now() - start };
    },

    build(root, names, extra = {}) {
      const start = performance.now();
      const { program, sources } = open(root, names);
      const find = (kind: "Syntactic" | "Semantic"): Problem[] =>
        sources.flatMap((source) =>
          program[`get${kind}Diagnostics`](source).map((found) =>
            toProblem(found, source, root, kind === "Syntactic", program),
          ),
        );
      const syntaxErrors = find("Syntactic");
      // What the checker makes of code that does not parse is mostly noise.
      const problems = syntaxErrors.length ? syntaxErrors : find("Semantic");

      const nameOf = (source: TS.SourceFile): string => source.fileName.slice(root.length);
      const runnable = sources.filter((source) => !source.isDeclarationFile);
      const files = Object.fromEntries(runnable.map((source) => [nameOf(source), source.text]));
      const parsed = Object.keys(files).filter((name) => !syntaxErrors.some(({ file }) => file === name));
      const transformers = exposeStores(program.getTypeChecker(), sources, root);
      const compiled = emit({ ...files, ...extra }, [...parsed, ...Object.keys(extra)], transformers);
      for (const error of parsed.flatMap((file) => findLateSyntaxError(compiled, file) ?? [])) {
        const reported = problems.find(({ file, line }) => file === error.file && line === error.line);
        if (reported) reported.syntax = true;
        else problems.push(error);
      }

      const broken = problems.filter(({ syntax }) => syntax).map(({ file }) => file);
      return {
        problems,
        program: broken.length ? undefined : compiled,
        partial: broken.length ? leaveOut(compiled, broken) : undefined,
        milliseconds: performance.now() - start,
      };
    },

    release: (root) => projects.release(root),
  };
}
