import { cellsOf, rowsOf } from "./table-parts.js";

const ERRORS_PAGE = /\/reference\/errors-and-limits\.mdx?$/;

/** Such as `not-ready`, or `persist-…` for all codes that begin that way. */
const CODE = /^[a-z][a-z\d]*(-[a-z\d]+)*(-…)?$/;

/** The `<code>` of a row whose first cell holds an error's code and nothing else. */
function codeElementOf(row, context) {
  const [first, ...others] = cellsOf(row)[0].children;
  return first?.tagName === "code" && !others.length && CODE.test(context.textContent(first)) ? first : undefined;
}

function anchorRows(table, context) {
  const rows = rowsOf(table, "tbody");
  if (!ERRORS_PAGE.test(context.fileURL?.pathname) || !rows.every((row) => codeElementOf(row, context))) return;
  const counts = (context.data.rowsByAnchor ??= new Map());
  for (const row of rows) {
    const element = codeElementOf(row, context);
    const code = context.textContent(element);
    const name = code.replace(/-…$/, "");
    counts.set(name, (counts.get(name) ?? 0) + 1);
    const id = counts.get(name) === 1 ? name : `${name}-${counts.get(name)}`;
    context.setProperty(row, "id", id);
    context.setProperty(row, "data-code", code);
    context.wrapNode(element, { type: "element", tagName: "a", properties: { href: `#${id}` }, children: [] });
  }
}

/**
 * A Markdown plugin that makes the code of each error and warning the anchor of its row: `#not-ready`, and
 * `#not-ready-2` for a second row with that code. The search finds these rows by their `data-code`.
 */
export const errorRows = { name: "error-rows", element: { filter: ["table"], visit: anchorRows } };
