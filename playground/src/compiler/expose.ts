// Puts each store within reach of the controls, whether or not its file exports it.
import type TS from "typescript-5";
import { EXPOSED, keyOf } from "./description.ts";
import { findStores, type ProjectStore } from "./find-stores.ts";
import { ts } from "./typescript.ts";

const { factory } = ts;

/** Each file is parsed again to be compiled, so a node is known only by where it is. */
const spanOf = ({ kind, pos, end }: TS.Node): string => `${kind} ${pos} ${end}`;

/** `(globalThis.EXPOSED ??= {})[key] = () => value;` */
function listing(key: string, value: TS.Expression): TS.Statement {
  const list = factory.createBinaryExpression(
    factory.createPropertyAccessExpression(factory.createIdentifier("globalThis"), EXPOSED),
    ts.SyntaxKind.QuestionQuestionEqualsToken,
    factory.createObjectLiteralExpression(),
  );
  const entry = factory.createElementAccessExpression(list, factory.createStringLiteral(key));
  const getter = factory.createArrowFunction(undefined, undefined, [], undefined, undefined, value);
  return factory.createExpressionStatement(factory.createAssignment(entry, getter));
}

function expose(source: TS.SourceFile, stores: ProjectStore[], context: TS.TransformationContext): TS.SourceFile {
  /** The variables that catch the values of expressions, by span. */
  const catchers = new Map<string, TS.Identifier>();
  function nameFor(root: TS.Expression): TS.Expression {
    if (ts.isIdentifier(root)) return factory.createIdentifier(root.text);
    if (!catchers.has(spanOf(root))) catchers.set(spanOf(root), factory.createIdentifier(EXPOSED + catchers.size));
    return catchers.get(spanOf(root))!;
  }
  const listings = stores.flatMap(({ address, route }) => {
    if (!route) return [];
    const [root, ...members] = route;
    const value = members.reduce(
      (holder, member) => factory.createElementAccessExpression(holder, factory.createStringLiteral(member)),
      nameFor(root),
    );
    return listing(keyOf(address), value);
  });

  function visit(node: TS.Node): TS.Node {
    const visited = ts.visitEachChild(node, visit, context);
    const catcher = catchers.get(spanOf(node));
    return catcher ? factory.createAssignment(catcher, visited as TS.Expression) : visited;
  }
  const { statements } = catchers.size ? ts.visitEachChild(source, visit, context) : source;
  const variables = [...catchers.values()].map((name) =>
    factory.createVariableStatement(undefined, [factory.createVariableDeclaration(name)]),
  );
  // The listings come first, so that a store can be used though its file throws or waits further down.
  return factory.updateSourceFile(source, [...variables, ...listings, ...statements]);
}

export function exposeStores(
  checker: TS.TypeChecker,
  sources: TS.SourceFile[],
  root: string,
): TS.TransformerFactory<TS.SourceFile>[] {
  const stores = findStores(checker, sources, root);
  const storesOf = ({ fileName }: TS.SourceFile): ProjectStore[] =>
    stores.filter(({ address }) => address.file === fileName);
  return [(context) => (source) => expose(source, storesOf(source), context)];
}
