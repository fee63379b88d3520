import { html, nothing, type TemplateResult } from "lit";
import type { Origin } from "lumenflux";
import type { Cycle } from "../trace/cycle.js";
import { tagOf } from "../trace/origin.js";

const EXPLANATIONS: Record<Exclude<Origin, "action">, [source: string, how: string]> = {
  "late-write": ["From a late write", "nextState() was called outside any running handler"],
  init: ["From init", "the store's async init has ended"],
  server: ["From the server", "hydrate() brought the state that it rendered"],
  saved: ["From saved data", "persist() has loaded it"],
  tab: ["From another tab", "persist() has taken over its change"],
  undo: ["From an undo or redo", "a history has moved a step"],
  "taken-back": ["From a take-back", "the effect of an optimistic change has failed or was aborted"],
  reset: ["From a reset", "the state starts anew"],
  restore: ["From restore()", "the states were replaced, and no handler ran"],
  load: ["From load()", "the state was updated ahead of the queue"],
  "time-travel": ["From time travel", "only views have changed"],
};

export function renderOriginBadge(cycle: Cycle): TemplateResult | typeof nothing {
  const tag = tagOf(cycle);
  return tag ? html`<span class="badge origin">${tag}</span>` : nothing;
}

export function renderOrigin({ origin }: Cycle): TemplateResult | typeof nothing {
  if (origin === "action") return nothing;
  const [source, how] = origin ? EXPLANATIONS[origin] : ["Not from an action", "its origin was not recorded"];
  return html`<p><strong>${source}:</strong> <span class="facts">${how}.</span></p>`;
}

/** Why no store took part in a cycle. */
export const explainNoStores = ({ origin }: Cycle): { brief: string; full: string } =>
  origin === "action"
    ? { brief: "no store handles it", full: "No store handles this type, so nothing ran." }
    : {
        brief: "for no registered store",
        full: "It names no registered store. One that is registered later starts from the state given for it.",
      };
