import type TS from "typescript-5";
import { KEEP_CAUSE } from "./model.ts";
import { ts } from "./typescript.ts";

const { factory } = ts;

/** Passes what each `await` waits for through the frame, so that it knows on whose behalf the code then goes on. */
export const followAwaits: TS.TransformerFactory<TS.SourceFile> = (context) => {
  function visit(node: TS.Node): TS.Node {
    const visited = ts.visitEachChild(node, visit, context);
    if (!ts.isAwaitExpression(visited)) return visited;
    const kept = factory.createCallExpression(factory.createIdentifier(KEEP_CAUSE), [], [visited.expression]);
    return factory.updateAwaitExpression(visited, kept);
  }
  return (source) => visit(source) as TS.SourceFile;
};
