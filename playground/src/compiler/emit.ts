import type TS from "typescript-5";
import type { Files } from "../project/project.ts";
import { addGuards } from "./guards.ts";
import { PROJECT_PREFIX, type CompiledModule, type Program, type Site } from "./model.ts";
import { options, ts } from "./typescript.ts";

/** A module in the sandbox has a blob URL, against which nothing relative resolves, so each import becomes bare. */
function resolve(specifier: string, importer: string, files: Files): string {
  if (!/^\.\.?\//.test(specifier)) return specifier;
  const path = new URL(specifier, `file:///${importer}`).pathname.slice(1);
  const candidates = [path.replace(/\.js$/, ".ts"), `${path}.ts`, `${path}/index.ts`];
  return PROJECT_PREFIX + (candidates.find((name) => Object.hasOwn(files, name)) ?? path);
}

const isSpecifier = (node: TS.Node, parent: TS.Node): boolean =>
  ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent)
    ? parent.moduleSpecifier === node
    : ts.isCallExpression(parent) && parent.expression.kind === ts.SyntaxKind.ImportKeyword;

const rewriteImports =
  (rewrite: (specifier: string) => string): TS.TransformerFactory<TS.SourceFile> =>
  (context) => {
    const visit = <Parent extends TS.Node>(parent: Parent): Parent =>
      ts.visitEachChild(
        parent,
        (node) =>
          ts.isStringLiteralLike(node) && isSpecifier(node, parent)
            ? ts.factory.createStringLiteral(rewrite(node.text))
            : visit(node),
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
  const modules: Record<string, CompiledModule> = {};
  for (const name of names) {
    const imports: string[] = [];
    const rewrite = (specifier: string): string => {
      const resolved = resolve(specifier, name, files);
      imports.push(resolved);
      return resolved;
    };
    const { outputText, sourceMapText = "" } = ts.transpileModule(files[name]!, {
      fileName: name,
      compilerOptions: { ...options, sourceMap: true, removeComments: true },
      transformers: { before: [addGuards(sites), ...transformers], after: [rewriteImports(rewrite)] },
    });
    modules[name] = { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""), map: sourceMapText, imports };
  }
  return { modules, entries: Object.keys(modules), sites, broken: [] };
}
