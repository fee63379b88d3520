import { flowOf, type Graph } from "./graph.js";
import type { Box, Layout } from "./layout.js";

/** The nearest node along an edge, a lit one if there is any, or without edges the nearest in the next column. */
function beside(box: Box, step: 1 | -1, graph: Graph, { boxes }: Layout): Box {
  const [near, far] = step > 0 ? (["from", "to"] as const) : (["to", "from"] as const);
  const edges = flowOf(graph).filter((edge) => edge[near] === box.node);
  const lit = edges.filter(({ isLit }) => isLit);
  const linked = (lit.length ? lit : edges).map((edge) => boxes.get(edge[far])!);
  const choices = linked.length ? linked : [...boxes.values()].filter(({ column }) => column === box.column + step);
  return choices.sort((one, other) => Math.abs(one.top - box.top) - Math.abs(other.top - box.top))[0] ?? box;
}

/** Where a key leads from a node, if it is one that moves. */
export function boxAfter(key: string, box: Box, graph: Graph, layout: Layout): Box | undefined {
  if (key === "ArrowLeft" || key === "ArrowRight") return beside(box, key === "ArrowLeft" ? -1 : 1, graph, layout);
  const column = [...layout.boxes.values()].filter(({ column }) => column === box.column);
  const at = column.indexOf(box);
  const index = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: column.length - 1 }[key];
  return index === undefined ? undefined : (column[index] ?? box);
}
