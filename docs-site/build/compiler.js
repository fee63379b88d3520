// Compiles files that exist only in memory, against the built library and the installed packages.
import { posix } from "node:path";
import ts from "typescript";
import { siteRoot } from "./paths.js";

const options = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  lib: ["lib.es2023.d.ts", "lib.dom.d.ts"],
  types: ["node", "vite/client"],
  jsx: ts.JsxEmit.ReactJSX,
  strict: true,
  noImplicitReturns: true,
  exactOptionalPropertyTypes: true,
  allowJs: true,
  checkJs: true,
  skipLibCheck: true,
  noEmit: true,
};

const folder = posix.join(siteRoot.replaceAll("\\", "/"), "in-memory");
const disk = ts.createCompilerHost(options);
const parsed = new Map();

/** A program of the given modules, by relative path, and a function that finds one of them in it. */
export function createProgram(files) {
  const texts = new Map(Object.entries(files).map(([name, text]) => [posix.join(folder, name), text]));
  const program = ts.createProgram([...texts.keys()], options, {
    ...disk,
    getCurrentDirectory: () => siteRoot,
    directoryExists: (path) => path.startsWith(folder) || disk.directoryExists(path),
    fileExists: (path) => texts.has(path) || disk.fileExists(path),
    getSourceFile(path, settings) {
      if (texts.has(path)) return ts.createSourceFile(path, texts.get(path), settings);
      if (!parsed.has(path)) parsed.set(path, disk.getSourceFile(path, settings));
      return parsed.get(path);
    },
  });
  return { program, fileOf: (name) => program.getSourceFile(posix.join(folder, name)) };
}

/** Plain JavaScript has no annotations, so a parameter without a type is no fault there. */
const implicitAny = new Set([7006, 7019, 7031]);

/** The errors in the named modules, each as `{ name, line, message }`. */
export function errorsIn(files, names = Object.keys(files)) {
  const { program, fileOf } = createProgram(files);
  return names.flatMap((name) => {
    const file = fileOf(name);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
      .filter(({ code }) => !(/\.jsx?$/.test(name) && implicitAny.has(code)))
      .map(({ start, messageText }) => ({
        name,
        line: file.getLineAndCharacterOfPosition(start).line + 1,
        message: ts.flattenDiagnosticMessageText(messageText, "\n"),
      }));
  });
}
