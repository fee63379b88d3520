import { html, type TemplateResult } from "lit";

const paths = {
  add: "M8 3v10M3 8h10",
  chevron: "m4.5 6.5 3.5 3.5 3.5-3.5",
  close: "m4 4 8 8m0-8-8 8",
  collapse: "M3.5 12h9",
  expand: "m4.5 9.5 3.5-3.5 3.5 3.5",
  download: "M8 2.5v8m-3.25-3L8 10.75l3.25-3.25M3 13.5h10",
  format: "M2.5 3.5h11m-8 3h8m-8 3h5m-8 3h11",
  link: "m6.25 9.75 3.5-3.5M7 4.5l1-1a3.18 3.18 0 0 1 4.5 4.5l-1 1M9 11.5l-1 1A3.18 3.18 0 0 1 3.5 8l1-1",
  maximise: "M9.5 3H13v3.5M13 3 9.25 6.75M6.5 13H3V9.5M3 13l3.75-3.75",
  remove: "M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9",
  rename: "m3 13 .6-2.9 7.15-7.15 2.3 2.3L5.9 12.4z",
  reset: "M3.25 6.25A5.1 5.1 0 1 1 3 9M3 2.75v3.5h3.5",
  restore: "M12.75 6.75h-3.5v-3.5m0 3.5 4-4M3.25 9.25h3.5v3.5m0-3.5-4 4",
  run: "M5 3.25v9.5L12.5 8z",
  stop: "M4 4h8v8H4z",
  warning: "M8 2 1.5 13.5h13zM8 6.5v3m0 2v.01",
};

export type Icon = keyof typeof paths;

export const icon = (name: Icon): TemplateResult =>
  html`<svg class="lp-icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${paths[name]} /></svg>`;

export const iconButton = (name: Icon, label: string, onClick: () => void, disabled = false): TemplateResult =>
  html`<button class="lp-button lp-quiet" aria-label=${label} title=${label} ?disabled=${disabled} @click=${onClick}>
    ${icon(name)}
  </button>`;
