// What stands around the map: the choice of a part, the cycle on show, and the legend.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { fateOf } from "../panel/format.js";
import { renderIconButton } from "../panel/icons.js";
import type { PanelModel } from "../panel/model.js";
import type { Cycle } from "../trace/cycle.js";
import type { Graph, MapEdge, MapNode, NodeKind } from "./graph.js";
import { describePath, labelOf } from "./words.js";

/** The parts that are no node's surroundings. Any other is named by its node's id. */
export const [EVERYTHING, THE_CYCLE] = ["everything", "cycle"];

const GROUPS: [title: string, kind: NodeKind][] = [
  ["Stores", "store"],
  ["Elements", "element"],
  ["Actions", "action"],
  ["Events", "event"],
  ["Callbacks", "callbacks"],
];

const optionOf = (node: MapNode): string => (node.store === undefined ? node.name : `${node.store}: ${labelOf(node)}`);

export function renderFinder({ nodes }: Graph, part: string, show: (part: string) => void): TemplateResult {
  const option = (value: string, label: string): TemplateResult =>
    html`<option .value=${value} .selected=${live(value === part)}>${label}</option>`;
  function renderGroup([title, kind]: (typeof GROUPS)[number]): TemplateResult | typeof nothing {
    const options = nodes.filter((node) => node.kind === kind).map((node) => [node.id, optionOf(node)] as const);
    options.sort(([, one], [, other]) => one.localeCompare(other));
    return options.length
      ? html`<optgroup label=${title}>${options.map((pair) => option(...pair))}</optgroup>`
      : nothing;
  }
  const onChange = ({ target }: Event): void => show((target as HTMLSelectElement).value);
  return html`<select class="finder" aria-label="Part of the map" @change=${onChange}>
    ${option(EVERYTHING, "Everything")} ${option(THE_CYCLE, "This cycle")} ${GROUPS.map(renderGroup)}
  </select>`;
}

/** Names the cycle whose path is lit, and steps through the others without travelling. */
export function renderCaption(model: PanelModel, cycle: Cycle | undefined): TemplateResult {
  if (!cycle) return html`<p class="path remark">Send an action, and its path lights up.</p>`;
  const { cycles } = model;
  const at = cycles.indexOf(cycle);
  // The newest is not pinned, so that the map follows again.
  const go = (index: number) => (): void =>
    model.set({ pinned: index < cycles.length - 1 ? cycles[index] : undefined });
  const path = describePath(cycle);
  return html`
    ${renderIconButton("previous", "Earlier cycle", go(at - 1), at > 0)}
    ${renderIconButton("next", "Later cycle", go(at + 1), at < cycles.length - 1)}
    <p class="path" title="${cycle.type} ${path}">
      <span class="facts">#${cycle.id}</span> <strong>${cycle.type}</strong>
      ${cycle.failed ? html`<span class="badge failed">${fateOf(cycle)}</span>` : nothing} ${path}
    </p>
    ${model.pinned && !model.past ? html`<button title="Follow the newest cycle" @click=${go(Infinity)}>Newest</button>` : nothing}
  `;
}

/** `showAll` is given while only a part is on show. */
export function renderLegend(
  edges: readonly MapEdge[],
  remark: string,
  showAll?: () => void,
): TemplateResult | typeof nothing {
  const kinds = (["follows", "waits"] as const).filter((wanted) => edges.some(({ kind }) => kind === wanted));
  if (!kinds.length && !remark && !showAll) return nothing;
  return html`<p class="legend">
    ${showAll && html`<button @click=${showAll}>Show everything</button>`}
    ${kinds.map((kind) => html`<span class=${kind} aria-hidden="true">${kind === "waits" ? "waits for" : kind}</span>`)}
    ${remark}
  </p>`;
}
