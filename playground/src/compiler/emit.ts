import type TS from "typescript-5";
import { INLINE, isRelative, resolveImport } from "../project/imports.ts";
import { isScript, type Files } from "../project/project.ts";
import { emitAssets } from "./assets.ts";
import { followAwaits } from "./awaits.ts";
import { addGuards } from "./guards.ts";
import { PROJECT_PREFIX, type Program, type Site } from "./model.ts";
import { options, ts } from "./typescript.ts";

/** A module in the sandbox has a blob URL, against which nothing relative resolves, so each import becomes bare. */
function resolve(specifier: string, importer: string, files: Files): string {
  if (!isRelative(specifier)) return specifier;
  return PROJECT_PREFIX + resolveImport(specifier, importer, files) + (specifier.endsWith(INLINE) ? INLINE : "");
}

const isImportCall = (node: TS.Node): node is TS.CallExpression =>
  ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;

/** `with { type: "json" }` and the like. In the sandbox, every module is JavaScript. */
const isAttributes = (node: TS.Node, parent: TS.Node): boolean =>
  ts.isImportAttributes(node) || (isImportCall(parent) && parent.arguments[1] === node);

const isSpecifier = (node: TS.Node, parent: TS.Node): boolean =>
  ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent)
    ? parent.moduleSpecifier === node
    : isImportCall(parent);

const rewriteImports =
  (rewrite: (specifier: string) => string): TS.TransformerFactory<TS.SourceFile> =>
  (context) => {
    const visit = <Parent extends TS.Node>(parent: Parent): Parent =>
      ts.visitEachChild(
        parent,
        (node) => {
          if (isAttributes(node, parent)) return undefined;
          const named = ts.isStringLiteralLike(node) && isSpecifier(node, parent);
          return named ? ts.factory.createStringLiteral(rewrite(node.text)) : visit(node);
        },
        context,
      );
    return visit;
  };

/** Compiles each of the named files on its own to a module that the sandbox can run, with a guard in every loop and function. */
export function emit(
  files: Files,
  names = Object.keys(files),
  transformers: TS.TransformerFactory<TS.SourceFile>[] = [],
): Program {
  const sites: Site[] = [];
  const { modules, entries } = emitAssets(files, names);
  const scripts = names.filter(isScript);
  for (const name of scripts) {
    const imports: string[] = [];
    const rewrite = (specifier: string): string => {
      const resolved = resolve(specifier, name, files);
      imports.push(resolved);
      return resolved;
    };
    const { outputText, sourceMapText = "" } = ts.transpileModule(files[name]!, {
      fileName: name,
      compilerOptions: { ...options, sourceMap: true, removeComments: true },
      transformers: { before: [addGuards(sites), followAwaits, ...transformers], after: [rewriteImports(rewrite)] },
    });
    modules[name] = { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""), map: sourceMapText, imports };
  }
  return { modules, entries: [...entries, ...scripts], sites, broken: [] };
}
