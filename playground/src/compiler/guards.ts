import type TS from "typescript-5";
import { GUARD, type Site } from "./model.ts";
import { placeAt, ts } from "./typescript.ts";

const { factory } = ts;

const call = (method: "enter" | "tick", site: number): TS.Expression =>
  factory.createCallExpression(
    factory.createPropertyAccessExpression(factory.createIdentifier(GUARD), method),
    [],
    [factory.createNumericLiteral(site)],
  );

const statement = (method: "enter" | "tick", site: number): TS.Statement =>
  factory.createExpressionStatement(call(method, site));

/** The loop that a statement is, under any labels. */
const loopIn = (node: TS.Node): TS.IterationStatement | undefined =>
  ts.isLabeledStatement(node) ? loopIn(node.statement) : ts.isIterationStatement(node, false) ? node : undefined;

/**
 * Makes each loop call `enter` before it starts and `tick` on each pass, and each function `tick` on each call, which
 * catches recursion and promise chains. A `tick` stands first in its body, outside any `try` of that body.
 * Each guarded place is added to `sites`.
 */
export const addGuards =
  (sites: Site[]): TS.TransformerFactory<TS.SourceFile> =>
  (context) =>
  (source) => {
    const addSite = (node: TS.Node, loop: boolean): number =>
      sites.push({ ...placeAt(source, node.getStart(source), ""), loop }) - 1;

    /** Visits a node's children, and passes one of them through `replace`. */
    const visitWith = (node: TS.Node, child: TS.Node, replace: () => TS.Node): TS.Node =>
      ts.visitEachChild(node, (each) => (each === child ? replace() : visit(each)), context);

    function guardLoop(node: TS.Node, site: number): TS.Node {
      const { statement: body } = node as TS.LabeledStatement | TS.IterationStatement;
      return visitWith(node, body, () =>
        ts.isLabeledStatement(node)
          ? guardLoop(body, site)
          : factory.createBlock([statement("tick", site), visit(body) as TS.Statement], true),
      );
    }

    function guardBody(body: TS.ConciseBody, site: number): TS.Node {
      const visited = visit(body) as TS.ConciseBody;
      return ts.isBlock(visited)
        ? factory.updateBlock(visited, [statement("tick", site), ...visited.statements])
        : factory.createParenthesizedExpression(factory.createComma(call("tick", site), visited));
    }

    function visit(node: TS.Node): TS.Node {
      const loop = loopIn(node);
      if (loop) {
        const site = addSite(loop, true);
        // The labels stay on the loop itself, where `continue` needs them.
        return factory.createBlock([statement("enter", site), guardLoop(node, site) as TS.Statement], true);
      }
      const body = ts.isFunctionLike(node) && (node as TS.FunctionLikeDeclaration).body;
      if (body) return visitWith(node, body, () => guardBody(body, addSite(node, false)));
      return ts.visitEachChild(node, visit, context);
    }

    return visit(source) as TS.SourceFile;
  };
