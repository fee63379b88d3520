// Reads the rows that build/error-rows.js has marked from the errors page itself, so the search is never out of date.
import { link } from "../../link.js";
import type { ErrorRow } from "./match.js";

export const errorsPage = link("/reference/errors-and-limits/");

export interface ErrorIndex {
  title: string;
  rows: ErrorRow[];
}

const endsLine = (sibling: Node | null): boolean => !sibling || sibling.nodeName === "BR";

function readRow(row: HTMLTableRowElement): ErrorRow {
  const cell = row.cells[1]!;
  // A message is a code span with a line to itself.
  const messages = [...cell.querySelectorAll(":scope > code")]
    .filter((code) => endsLine(code.previousSibling) && endsLine(code.nextSibling))
    .map((code) => code.textContent);
  for (const lineBreak of cell.querySelectorAll("br")) lineBreak.replaceWith("\n");
  return { id: row.id, code: row.dataset.code!, messages, text: cell.textContent };
}

export async function fetchErrorIndex(): Promise<ErrorIndex> {
  const response = await fetch(errorsPage);
  if (!response.ok) throw new Error(`${errorsPage} answered ${response.status}`);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const rows = [...page.querySelectorAll<HTMLTableRowElement>("tr[data-code]")].map(readRow);
  return { title: page.querySelector("h1")!.textContent, rows };
}
