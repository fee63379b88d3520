// The map in words: all that the picture shows, store by store.
import { html, nothing, type TemplateResult } from "lit";
import { edgesBy, type Graph, type MapEdge, type MapNode } from "./graph.js";
import { labelOf } from "./words.js";

const MAX_STORES = 200;

function renderName(node: MapNode, isLit: boolean | undefined): TemplateResult {
  const name = html`<code>${labelOf(node)}</code>${node.isGone ? " (gone)" : nothing}`;
  return isLit ? html`<mark>${name}<span class="unseen"> (in this cycle)</span></mark>` : name;
}

function renderLine(lead: unknown, items: TemplateResult[]): TemplateResult | typeof nothing {
  return items.length
    ? html`<li>${lead} ${items.map((item, index) => html`${index ? ", " : ""}${item}`)}.</li>`
    : nothing;
}

const renderSource = ({ from, kind, handler, isLit }: MapEdge): TemplateResult =>
  html`${renderName(from, isLit)}${kind === "follows" ? html` as <code>${handler}</code>` : nothing}`;

const renderTarget = ({ to, isLit }: MapEdge): TemplateResult => renderName(to, isLit);

export function renderText({ nodes, edges }: Graph, isRolledBack: boolean): TemplateResult {
  const [entering, leaving] = [edgesBy("to", edges), edgesBy("from", edges)];
  const ofKind = (list: MapEdge[], wanted: MapEdge["kind"]): MapEdge[] => list.filter(({ kind }) => kind === wanted);
  function renderEvent(edge: MapEdge): unknown {
    const listeners = leaving(edge.to).map(renderTarget);
    return listeners.length
      ? renderLine(html`Fires ${renderTarget(edge)} to`, listeners)
      : renderLine("Fires", [renderTarget(edge)]);
  }
  function renderStore(store: MapNode): TemplateResult {
    const fate = store.isCulprit ? "failed" : isRolledBack && store.isLit && "rolled back";
    return html`<li>
      <strong>${renderName(store, store.isLit)}</strong>
      ${fate ? html`<span class="badge failed">${fate}</span>` : nothing}
      <ul>
        ${renderLine("Handles", ofKind(entering(store), "leads").map(renderSource))}
        ${renderLine("Follows", ofKind(entering(store), "follows").map(renderSource))}
        ${renderLine("Waits for", ofKind(leaving(store), "waits").map(renderTarget))}
        ${ofKind(leaving(store), "leads").map(renderEvent)}
      </ul>
    </li>`;
  }
  const stores = nodes.filter(({ kind }) => kind === "store");
  const unhandled = nodes.filter((node) => node.kind === "action" && !leaving(node).length);
  return html`<div class="as-text" role="group" aria-label="Flow map as text" tabindex="0">
    <ul>
      ${stores.slice(0, MAX_STORES).map(renderStore)}
      ${stores.length > MAX_STORES ? html`<li>And ${stores.length - MAX_STORES} more stores.</li>` : nothing}
      ${renderLine(
        "No store has a handler of its own for",
        unhandled.map((node) => renderName(node, node.isLit)),
      )}
    </ul>
  </div>`;
}
