// Less of a graph, for where all of it would be too much.
import { GraphBuilder, edgesBy, flowOf, only, type Graph, type MapNode } from "./graph.js";

/** A graph with more of both is folded. */
const CROWDED = { stores: 6, nodes: 50 };

/** All that leads to a node and from it, and for a store those that it waits for or that wait for it. */
export function around(graph: Graph, centre: MapNode): Graph {
  const flow = flowOf(graph);
  function reach(near: "from" | "to", far: "from" | "to"): Set<MapNode> {
    const edgesAt = edgesBy(near, flow);
    const reached = new Set([centre]);
    for (const node of reached) for (const edge of edgesAt(node)) reached.add(edge[far]);
    return reached;
  }
  const waits = graph.edges.filter(({ kind, from, to }) => kind === "waits" && (from === centre || to === centre));
  const kept = new Set([
    ...reach("from", "to"),
    ...reach("to", "from"),
    ...waits.flatMap(({ from, to }) => [from, to]),
  ]);
  return only(graph, (node) => kept.has(node));
}

/** The path of the cycle on show, with the stores that it waited for although they took no part. */
export function litPart({ nodes, edges }: Graph): Graph {
  const lit = edges.filter(({ isLit }) => isLit);
  const ends = new Set(lit.map(({ to }) => to));
  return { nodes: nodes.filter((node) => node.isLit || ends.has(node)), edges: lit };
}

export const isCrowded = ({ nodes }: Graph): boolean =>
  nodes.length > CROWDED.nodes && nodes.filter(({ kind }) => kind === "store").length > CROWDED.stores;

/** Keeps what connects the stores: it leaves out the events, and each action that leads to one store alone. */
export function fold(graph: Graph): Graph {
  const [entering, leaving] = [edgesBy("to", graph.edges), edgesBy("from", graph.edges)];
  const builder = new GraphBuilder();
  for (const node of graph.nodes) {
    const isPrivate = node.kind === "action" && leaving(node).length === 1;
    if (node.kind !== "event" && !isPrivate) builder.add(node);
  }
  for (const { from, to, kind, handler, isLit } of graph.edges) {
    const start = from.kind === "event" ? entering(from)[0]?.from : from;
    if (start) builder.edge(start, to, kind, handler).isLit ||= isLit;
  }
  return builder.graph;
}
