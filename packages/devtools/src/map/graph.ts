/** In the order in which a change passes them. `callbacks` stands for a store's subscribers that are no elements. */
export type NodeKind = "action" | "store" | "event" | "element" | "callbacks";

export interface MapNode {
  readonly id: string;
  readonly kind: NodeKind;
  readonly name: string;
  /** The store of an event or of callbacks. */
  readonly store?: string | undefined;
  /** How many elements or callbacks it stands for. */
  count?: number;
  /** Whether only the log still knows this store or element. */
  isGone?: boolean;
  /** Whether the cycle on show went through it, and whether its handler failed that cycle. */
  isLit?: boolean;
  isCulprit?: boolean;
}

export interface MapEdge {
  readonly from: MapNode;
  readonly to: MapNode;
  /** `follows` is an action that a store handles under another name, and `waits` leads to the store that is awaited. */
  readonly kind: "leads" | "follows" | "waits";
  readonly handler?: string | undefined;
  isLit?: boolean;
}

export interface Graph {
  readonly nodes: MapNode[];
  readonly edges: MapEdge[];
}

/** A port or a file may hold any number of names. */
const MAX_NODES = 5000;
const MAX_EDGES = 20_000;
/** How often in all an edge may be added, the same one included. */
const MAX_WORK = 300_000;

export const idOf = (kind: string, name: string, store = ""): string => `${kind}\0${name}\0${store}`;

/** Collects nodes and edges, each once. */
export class GraphBuilder {
  /** Whether there was more than it takes. */
  isCut = false;
  readonly #nodes = new Map<string, MapNode>();
  readonly #edges = new Map<string, MapEdge>();
  #work = 0;

  get isSpent(): boolean {
    return this.#work > MAX_WORK;
  }

  get graph(): Graph {
    return { nodes: [...this.#nodes.values()], edges: [...this.#edges.values()] };
  }

  node(kind: NodeKind, name: string, store?: string): MapNode {
    return this.add({ id: idOf(kind, name, store), kind, name, store });
  }

  add(node: MapNode): MapNode {
    return this.#keep(this.#nodes, node.id, node, MAX_NODES);
  }

  edge(from: MapNode, to: MapNode, kind: MapEdge["kind"] = "leads", handler?: string): MapEdge {
    this.#work++;
    const edge = { from, to, kind, handler };
    const isKept = this.#nodes.has(from.id) && this.#nodes.has(to.id);
    return isKept ? this.#keep(this.#edges, `${from.id}\0${to.id}`, edge, MAX_EDGES) : edge;
  }

  #keep<Item>(items: Map<string, Item>, id: string, item: Item, limit: number): Item {
    const known = items.get(id);
    if (known) return known;
    if (items.size < limit) items.set(id, item);
    else this.isCut = true;
    return item;
  }
}

/** The edges that end at each node, or that start there. */
export function edgesBy(end: "from" | "to", edges: readonly MapEdge[]): (node: MapNode) => MapEdge[] {
  const lists = new Map<MapNode, MapEdge[]>();
  for (const edge of edges) {
    if (!lists.has(edge[end])) lists.set(edge[end], []);
    lists.get(edge[end])!.push(edge);
  }
  return (node) => lists.get(node) ?? [];
}

/** The edges along which a change moves. */
export const flowOf = ({ edges }: Graph): MapEdge[] => edges.filter(({ kind }) => kind !== "waits");

export const only = ({ nodes, edges }: Graph, keeps: (node: MapNode) => unknown): Graph => ({
  nodes: nodes.filter(keeps),
  edges: edges.filter(({ from, to }) => keeps(from) && keeps(to)),
});
