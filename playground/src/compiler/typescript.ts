// The compiler that Monaco bundles, so that the worker holds one copy of it.
import { typescript } from "monaco-editor/languages/features/typescript/lib/typescriptServices.js";
import type TS from "typescript-5";
import tsconfig from "../../examples/tsconfig.json" with { type: "json" };
import type { Place } from "../project/project.ts";

export const ts = typescript;

/** The same options go into a download. */
export const options: TS.CompilerOptions = {
  ...ts.convertCompilerOptionsFromJson(tsconfig.compilerOptions, "/").options,
  noErrorTruncation: true,
  // With this on, TypeScript needs a current directory in order to word an import.
  resolvePackageJsonImports: false,
  // Each stylesheet is given declarations of its own, so that a missing one is a problem.
  allowArbitraryExtensions: true,
  // Lets `import "./missing.js"` fail in the editor, not first in the preview.
  noUncheckedSideEffectImports: true,
};

export function placeAt(source: TS.SourceFile, offset: number, root: string): Place {
  const { line, character } = source.getLineAndCharacterOfPosition(offset);
  return { file: source.fileName.slice(root.length), line: line + 1, column: character + 1 };
}
