import type TS from "typescript-5";
import { emit } from "./emit.ts";
import type { Compiler, Problem } from "./model.ts";
import type { Projects } from "./projects.ts";
import { describeStores } from "./stores.ts";
import { placeAt, ts } from "./typescript.ts";

function toProblem(diagnostic: TS.Diagnostic, source: TS.SourceFile, root: string, syntax: boolean): Problem {
  const { start = 0, length = 0, code, messageText } = diagnostic;
  const end = placeAt(source, start + length, root);
  const message = ts.flattenDiagnosticMessageText(messageText, "\n");
  return { ...placeAt(source, start, root), endLine: end.line, endColumn: end.column, message, code, syntax };
}

/**
 * Syntax errors that the parser lets through and the checker reports, though a browser would refuse the code: a
 * `const` with no value, a stray `break` or `return`, `await` in a plain function, a name declared twice, and the like.
 */
const LATE_SYNTAX_ERRORS = new Set([
  1005, 1013, 1014, 1049, 1054, 1103, 1104, 1105, 1107, 1108, 1114, 1115, 1116, 1123, 1155, 1163, 1182, 1184, 1232,
  1308, 1312, 2364, 2451, 2528, 2779, 5076, 18016,
]);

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
      let problems = sources.flatMap((source) =>
        program.getSyntacticDiagnostics(source).map((found) => toProblem(found, source, root, true)),
      );
      // What the checker makes of code that does not parse is mostly noise.
      if (!problems.length) {
        problems = sources.flatMap((source) =>
          program
            .getSemanticDiagnostics(source)
            .map((found) => toProblem(found, source, root, LATE_SYNTAX_ERRORS.has(found.code))),
        );
      }
      const runnable = sources.filter((source) => !source.isDeclarationFile);
      const files = Object.fromEntries(runnable.map((source) => [source.fileName.slice(root.length), source.text]));
      const compiled = problems.some((problem) => problem.syntax) ? undefined : emit({ ...files, ...extra });
      return { problems, program: compiled, milliseconds: performance.now() - start };
    },

    release: (root) => projects.release(root),
  };
}
