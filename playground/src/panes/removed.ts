import { html, type TemplateResult } from "lit";
import type { Binned } from "../project/bin.ts";
import { iconButton } from "./icons.ts";

const dates = new Intl.DateTimeFormat(undefined, {
  month: "short",
  day: "numeric",
  hour: "numeric",
  minute: "numeric",
});

export interface Choices {
  restore(entry: Binned): void;
  forget(entry: Binned): void;
}

function row(entry: Binned, { restore, forget }: Choices): TemplateResult {
  const { what, title, files, removedAt } = entry;
  const names = Object.keys(files).join(", ");
  const name = { file: names, text: `Earlier text of ${names}`, draft: `Draft: ${title}` }[what];
  const lines = Object.values(files).join("\n").trim().split("\n").length;
  const detail = [
    what === "draft" ? names : title,
    `${lines} ${lines === 1 ? "line" : "lines"}`,
    dates.format(removedAt),
  ];
  return html`<li>
    <p><strong>${name}</strong> <span>${detail.join(" · ")}</span></p>
    <button class="lp-button" aria-label="Restore ${name}" @click=${() => restore(entry)}>Restore</button>
    ${iconButton("remove", `Delete ${name} for good`, () => forget(entry))}
  </li>`;
}

/** What is in the bin. */
export const removedList = (entries: Binned[], choices: Choices): TemplateResult =>
  html`<ul class="lp-removed" aria-label="Recently removed">
    ${entries.map((entry) => row(entry, choices))}
  </ul>`;
