import { html, nothing, type TemplateResult } from "lit";
import type { PanelModel } from "../panel/model.js";
import type { Trees } from "../panel/tree.js";
import type { Value } from "../values/value.js";
import type { Graph } from "./graph.js";

const MAX_STORES = 200;

function statesOf({ file, survey, feed, cycles }: PanelModel): [title: string, states: ReadonlyMap<string, Value>] {
  if (survey && !file) return [feed ? "State now" : "State when last seen", survey.states];
  // Only the last cycle of each store is asked for its values, which may have yet to be captured.
  const last = new Map(cycles.flatMap((cycle) => cycle.stores.map(({ id }, index) => [id, { cycle, index }] as const)));
  const states = new Map([...last].map(([id, { cycle, index }]) => [id, cycle.values.states[index]!.after]));
  return [file ? "State at the trace's end" : "State as last logged", states];
}

/** The state of every store. Those in the part of the map that is on show come first, and the lit ones are marked. */
export function renderStates(model: PanelModel, trees: Trees, { nodes }: Graph): TemplateResult | typeof nothing {
  const [title, states] = statesOf(model);
  if (!states.size) return nothing;
  const stores = nodes.filter(({ kind }) => kind === "store");
  const shown = new Set(stores.map(({ name }) => name));
  const lit = new Set(stores.filter(({ isLit }) => isLit).map(({ name }) => name));
  const entries = [...states].sort(([one], [other]) => Number(shown.has(other)) - Number(shown.has(one)));
  return html`<div class="states">
    <strong>${title}</strong> ${trees.renderAll("State of all stores", entries.slice(0, MAX_STORES), lit)}
    ${states.size > MAX_STORES ? html`<p class="remark">And ${states.size - MAX_STORES} more: choose one to see it.</p>` : nothing}
  </div>`;
}
