import { html, type TemplateResult } from "lit";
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
