// What the map's nodes and a cycle's path are called.
import { formatNames, namesOfUpdated, plural, withCount } from "../panel/format.js";
import type { Cycle } from "../trace/cycle.js";
import { tagOf } from "../trace/origin.js";
import type { MapNode } from "./graph.js";

export const labelOf = ({ kind, name, count = 1 }: MapNode): string =>
  kind === "callbacks" ? plural(count, "callback") : withCount(name, count) || '""';

/** What a node is, and what its looks say. */
export function describeNode(node: MapNode, isRolledBack: boolean): string {
  const { kind, store, isLit, isCulprit, isGone } = node;
  const what = kind === "callbacks" ? labelOf(node) : `${kind} ${labelOf(node)}`;
  const part = isCulprit ? "failed" : isRolledBack ? "rolled back" : kind === "element" ? "updated" : "in this cycle";
  return [store === undefined ? what : `${what} of ${store}`, isLit && part, isGone && "gone"]
    .filter(Boolean)
    .join(", ");
}

/** A cycle's path in a line, after its type. */
export function describePath(cycle: Cycle): string {
  const { failed, stores } = cycle;
  const tag = tagOf(cycle);
  const culprits = formatNames(stores.filter(({ failed }) => failed).map(({ id }) => id));
  const updated = formatNames(stores.flatMap(({ elements }) => namesOfUpdated(elements)));
  const way = `${tag ? `(${tag}) ` : ""}→ ${formatNames(stores.map(({ id }) => id)) || "no store"}`;
  if (failed) return `${way}${culprits && `: ${culprits} failed`}`;
  return updated ? `${way} → ${updated}` : way;
}
