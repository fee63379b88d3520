// Prints what users' compilers can see of a package, whatever its comments say and whichever files hold it.
import { resolve, sep } from "node:path";
import ts from "typescript";

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** Whether a file exports a declaration is no part of the API: the entry points' lists say that. */
const print = (statement) =>
  printer
    .printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
    .replace(/^(export )?(declare )?/, "");

/**
 * Each entry point's exports, then every declaration that they lead to, exported or not, in alphabetical order.
 * Only files in `folder` are followed.
 */
export function describeApi(entryPoints, folder) {
  const files = entryPoints.map(({ types }) => types);
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [], noLib: true });
  const checker = program.getTypeChecker();
  const isOurs = (file) => resolve(file.fileName).startsWith(folder + sep);
  const targetOf = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const reached = new Set();

  function reachStatement(statement) {
    if (!statement || reached.has(statement) || !isOurs(statement.getSourceFile())) return;
    reached.add(statement);
    const visit = (node) => {
      const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      if (symbol) reachSymbol(symbol);
      ts.forEachChild(node, visit);
    };
    visit(statement);
  }

  function reachSymbol(symbol) {
    for (const declaration of targetOf(symbol).declarations ?? []) {
      reachStatement(ts.findAncestor(declaration, ({ parent }) => !!parent && ts.isSourceFile(parent)));
    }
  }

  function describeExport(symbol) {
    reachSymbol(symbol);
    const { flags, name } = targetOf(symbol);
    const isValue = flags & ts.SymbolFlags.Value && !symbol.declarations.some(ts.isTypeOnlyExportDeclaration);
    return `  ${isValue ? "" : "type "}${name === symbol.name ? "" : `${name} as `}${symbol.name}`;
  }

  const lists = entryPoints.map(({ specifier, types }) => {
    const file = program.getSourceFile(types);
    if (!file) throw new Error(`${specifier} has no declarations at ${types}. Build the library first.`);
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(file));
    return [`exports of "${specifier}":`, ...exported.map(describeExport).sort()].join("\n");
  });

  // `declare global` and `declare module` reach users with no export, as element tag names do.
  for (const file of program.getSourceFiles()) {
    file.statements.filter((node) => ts.isModuleDeclaration(node) && ts.isAmbientModule(node)).forEach(reachStatement);
  }
  return [...lists, ...[...reached].map(print).sort()].join("\n\n") + "\n";
}
