import { html } from "lit";

const icon = (path: string) => html`<svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d=${path} /></svg>`;

export const icons = {
  undo: icon("M7 4 3 8l4 4M3 8h9.5a4 4 0 0 1 0 8H9"),
  redo: icon("m13 4 4 4-4 4m4-4H7.5a4 4 0 0 0 0 8H11"),
  close: icon("m5 5 10 10M15 5 5 15"),
  add: icon("M10 4v12M4 10h12"),
  vote: icon("m5 12.5 5-5.5 5 5.5"),
  search: icon("M14 9A5 5 0 1 1 4 9a5 5 0 0 1 10 0m-1.4 3.6L17 17"),
};
