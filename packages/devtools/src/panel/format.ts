import { html, type TemplateResult } from "lit";
import { diff, type Change, type Diff } from "../values/diff.js";
import type { CycleValues } from "../trace/cycle.js";
import { summarize } from "../values/summary.js";
import { clip, type Value } from "../values/value.js";

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function formatDuration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)} s`;
  return milliseconds < 0.05 ? "<0.1 ms" : `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

export const formatNames = (names: readonly string[]): string => clip([...new Set(names)].join(", "), 300);

export const isUndefined = ({ kind, text }: Value): boolean => kind === "keyword" && text === "undefined";

export const renderValue = (value: Value, room?: number): TemplateResult =>
  html`<span class="value ${value.kind}">${summarize(value, room)}</span>`;

const diffs = /* @__PURE__ */ new WeakMap<object, Diff>();

export function diffOf(state: CycleValues["states"][number]): Diff {
  if (!diffs.has(state)) diffs.set(state, diff(state.before, state.after));
  return diffs.get(state)!;
}

/** `root` is what the path starts with. */
export function renderChange(root: string, { path, before, after }: Change, room: number): TemplateResult {
  const place = html`<span class="path">${(root ? root + path : path.replace(/^\./, "")) || "state"}</span>`;
  const old = before && summarize(before, room);
  const next = after && summarize(after, room);
  if (!before) return html`${place} <ins>+ ${next}</ins>`;
  return after ? html`${place} <del>${old}</del> → <ins>${next}</ins>` : html`${place} <del>− ${old}</del>`;
}
