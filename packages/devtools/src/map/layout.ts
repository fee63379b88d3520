// Where each node goes. Lengths are in em, so that a font size fits the whole map to its room.
import { Graph as Layered, layout } from "../vendor/dagre.js";
import { flowOf, type Graph, type MapNode, type NodeKind } from "./graph.js";
import { labelOf } from "./words.js";

export const NODE_HEIGHT = 2;
const HEADING_HEIGHT = 1.8;
const ROW_GAP = 0.5;
const COLUMN_GAP = { least: 2, most: 11, perEdge: 0.1 };
/** Waits curve out of the stores' column, into the gap after it. */
export const WAIT_ROOM = 2;
/** The width of a character in a monospace font, and what a node adds to its label. */
const [CHARACTER, PADDING] = [0.61, 1.3];
const MAX_CHARACTERS = 26;

const COLUMNS: { title: string; kinds: NodeKind[] }[] = [
  { title: "Actions", kinds: ["action"] },
  { title: "Stores", kinds: ["store"] },
  { title: "Events", kinds: ["event"] },
  { title: "Listeners", kinds: ["element", "callbacks"] },
];

export interface Box {
  readonly node: MapNode;
  readonly column: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
}

export interface Layout {
  /** Column by column, from the top. */
  readonly boxes: ReadonlyMap<MapNode, Box>;
  readonly headings: { title: string; left: number; width: number }[];
  readonly width: number;
  readonly height: number;
}

/** The top of each node, by id. Waits are left out, as they would push stores into columns of their own. */
function findRows(graph: Graph): Map<string, number> {
  // It keeps nodes under the keys of plain objects, where a name such as `__proto__` would not do.
  const layered = new Layered().setGraph({ rankdir: "LR", nodesep: ROW_GAP, edgesep: 0 });
  const keys = new Map(graph.nodes.map((node, index) => [node, `n${index}`]));
  const flow = flowOf(graph);
  const entered = new Set(flow.map(({ to }) => to));
  for (const [node, key] of keys) {
    layered.setNode(key, { width: 1, height: NODE_HEIGHT });
    // Without an action before it, a store would be ranked among the actions.
    if (node.kind === "action" || entered.has(node)) continue;
    layered.setNode(`before ${key}`, { width: 1, height: 0.1 }).setEdge(`before ${key}`, key, {});
  }
  for (const { from, to } of flow) layered.setEdge(keys.get(from)!, keys.get(to)!, {});
  layout(layered);
  return new Map([...keys].map(([{ id }, key]) => [id, layered.node(key).y - NODE_HEIGHT / 2]));
}

/** A store has room for the sign of a rollback, so that columns keep still. */
const widthOf = (node: MapNode): number =>
  Math.min(labelOf(node).length + (node.kind === "store" ? 2 : 0), MAX_CHARACTERS) * CHARACTER + PADDING;

function columnsOf(graph: Graph): { title: string; nodes: MapNode[]; width: number; after: number }[] {
  const hasWaits = graph.edges.some(({ kind }) => kind === "waits");
  return COLUMNS.flatMap(({ title, kinds }) => {
    const nodes = graph.nodes.filter(({ kind }) => kinds.includes(kind));
    const width = Math.max(title.length * CHARACTER, ...nodes.map(widthOf));
    return nodes.length ? { title, nodes, width, after: hasWaits && kinds.includes("store") ? WAIT_ROOM : 0 } : [];
  });
}

/** Lays graphs out, and finds the rows again only when the nodes or edges are others. */
export class Layouter {
  #shape = "";
  #rows = new Map<string, number>();

  /** The gaps between columns grow with the edges that cross them, as far as a width of `room` allows. */
  arrange(graph: Graph, room: number): Layout {
    const rows = this.#rowsOf(graph);
    const columns = columnsOf(graph);
    const spare = columns.reduce((left, { width, after }) => left - width - after, room) / (columns.length - 1 || 1);
    const wanted = COLUMN_GAP.least + graph.edges.length * COLUMN_GAP.perEdge;
    const gap = Math.max(COLUMN_GAP.least, Math.min(spare, wanted, COLUMN_GAP.most));
    const boxes = new Map<MapNode, Box>();
    let [right, bottom] = [-gap, 0];
    const headings = columns.map(({ title, nodes, width, after }, column) => {
      const left = right + gap;
      let free = HEADING_HEIGHT;
      for (const node of nodes.sort((one, other) => rows.get(one.id)! - rows.get(other.id)!)) {
        const top = Math.max(free, HEADING_HEIGHT + rows.get(node.id)!);
        boxes.set(node, { node, column, left, top, width });
        free = top + NODE_HEIGHT + ROW_GAP;
      }
      right = left + width + after;
      bottom = Math.max(bottom, free - ROW_GAP);
      return { title, left, width };
    });
    return { boxes, headings, width: right, height: bottom };
  }

  #rowsOf(graph: Graph): Map<string, number> {
    const ids = [...graph.nodes.map(({ id }) => id), ...flowOf(graph).map(({ from, to }) => from.id + to.id)];
    const shape = ids.sort().join("\n");
    if (shape !== this.#shape) [this.#shape, this.#rows] = [shape, findRows(graph)];
    return this.#rows;
  }
}
