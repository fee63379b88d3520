import type TS from "typescript-5";
import { isData, isScript, isStyle } from "../project/project.ts";
import { describeImport, findImportable } from "./auto-import.ts";
import { emit } from "./emit.ts";
import { exposeStores } from "./expose.ts";
import { offeredTo } from "./libraries.ts";
import type { Compiler } from "./model.ts";
import { leaveOut } from "./partial.ts";
import { findLateSyntaxError, findSyntaxErrors, findTypeErrors } from "./problems.ts";
import type { Projects } from "./projects.ts";
import { describeStores } from "./stores.ts";

export function createCompiler(projects: Projects): Compiler {
  function open(root: string, names: string[]): { program: TS.Program; sources: TS.SourceFile[] } {
    const program = projects.serviceFor(root).getProgram()!;
    return { program, sources: names.filter(isScript).flatMap((name) => program.getSourceFile(root + name) ?? []) };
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
      const texts = projects.filesOf(root);
      const files = Object.fromEntries(names.map((name) => [name, texts[name] ?? ""]));
      const subject = { service: projects.serviceFor(root), program, sources, root, files };

      const syntaxErrors = findSyntaxErrors(subject);
      const parses = (name: string): boolean => !syntaxErrors.some(({ file }) => file === name);
      const runnable = sources.filter((source) => !source.isDeclarationFile);
      const scripts = runnable.map((source) => source.fileName.slice(root.length)).filter(parses);
      const assets = names.filter((name) => isStyle(name) || isData(name)).filter(parses);
      const transformers = exposeStores(program.getTypeChecker(), sources, root);
      const compiled = emit({ ...files, ...extra }, [...assets, ...scripts, ...Object.keys(extra)], transformers);

      // What the checker makes of code that does not parse is mostly noise.
      const problems = syntaxErrors.length ? syntaxErrors : findTypeErrors(subject, compiled);
      for (const error of scripts.flatMap((file) => findLateSyntaxError(compiled, file) ?? [])) {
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

    importable: (root, file, offset) =>
      findImportable(projects.serviceFor(root), root + file, offset, offeredTo(projects.filesOf(root))),
    describeImport: (root, file, offset, entry) =>
      describeImport(projects.serviceFor(root), root + file, offset, entry),
    release: (root) => projects.release(root),
  };
}
