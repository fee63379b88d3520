import { html, svg, type SVGTemplateResult, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { MapEdge } from "./graph.js";
import { NODE_HEIGHT, WAIT_ROOM, type Box, type Layout } from "./layout.js";

const middleOf = ({ top }: Box): number => top + NODE_HEIGHT / 2;

function curve(from: Box, to: Box): string {
  const [start, end] = [from.left + from.width, to.left];
  const half = (start + end) / 2;
  return `M${start} ${middleOf(from)}C${half} ${middleOf(from)} ${half} ${middleOf(to)} ${end} ${middleOf(to)}`;
}

/** From one store to another in the same column. It is the only edge whose direction needs an arrow. */
function arc(from: Box, to: Box): string {
  const side = from.left + from.width;
  const lean = (to.top < from.top ? -1 : 1) * (NODE_HEIGHT / 4);
  const [start, end] = [middleOf(from) + lean, middleOf(to) - lean];
  const out = side + WAIT_ROOM * Math.min(1.3, 0.8 + Math.abs(end - start) / 30);
  return `M${side} ${start}C${out} ${start} ${out} ${end} ${side} ${end}m0.5 -0.35l-0.5 0.35l0.5 0.35`;
}

/** The lit ones are drawn anew for each `cycle`, which is what makes them flash. */
export function renderEdges(
  edges: readonly MapEdge[],
  { boxes, width, height }: Layout,
  cycle: unknown,
): TemplateResult {
  const draw = ({ from, to, kind }: MapEdge): SVGTemplateResult =>
    svg`<path class=${kind} d=${(kind === "waits" ? arc : curve)(boxes.get(from)!, boxes.get(to)!)}></path>`;
  return html`<svg class="edges" viewBox="0 0 ${width} ${height}" aria-hidden="true">
    ${edges.filter(({ isLit }) => !isLit).map(draw)}
    ${keyed(cycle, svg`<g class="lit">${edges.filter(({ isLit }) => isLit).map(draw)}</g>`)}
  </svg>`;
}
