import { html, type TemplateResult } from "lit";
import type { Reached } from "../trace/cycle.js";
import { summarize } from "../values/summary.js";
import { clip, type Value } from "../values/value.js";

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function formatDuration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)} s`;
  return milliseconds < 0.05 ? "<0.1 ms" : `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

export const formatNames = (names: readonly string[]): string => clip([...new Set(names)].join(", "), 300);

export const withCount = (name: string, count: number): string => (count > 1 ? `${name} ×${count}` : name);

/** The elements that got a new value: `<cart-badge>, <cart-row> (1 of 40)`. */
export const namesOfUpdated = (elements: readonly Reached[]): string[] =>
  elements
    .filter(({ updated }) => updated)
    .map(({ name, count, updated }) => (updated < count ? `${name} (${updated} of ${count})` : withCount(name, count)));

export const isUndefined = ({ kind, text }: Value): boolean => kind === "keyword" && text === "undefined";

export const renderValue = (value: Value, room?: number): TemplateResult =>
  html`<span class="value ${value.kind}">${summarize(value, room)}</span>`;

/** Stands in the place of a view that has nothing to show. */
export const renderEmpty = (title: string, hint: string): TemplateResult =>
  html`<div class="empty">
    <strong>${title}</strong>
    <p>${hint}</p>
  </div>`;

/** What became of a cycle that failed. With no store in it, there was nothing to roll back. */
export const fateOf = ({ stores }: { stores: readonly unknown[] }): string =>
  stores.length ? "rolled back" : "not run";
