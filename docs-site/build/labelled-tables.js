import { cellsOf, rowsOf } from "./table-parts.js";

// Some browsers drop the implicit roles when a style changes how the parts of a table are displayed.
const roles = { table: "table", thead: "rowgroup", tbody: "rowgroup", tr: "row", th: "columnheader", td: "cell" };

function setRoles(node, context) {
  if (!Object.hasOwn(roles, node.tagName)) return;
  context.setProperty(node, "role", roles[node.tagName]);
  for (const child of node.children) setRoles(child, context);
}

function labelCells(table, context) {
  const labels = cellsOf(rowsOf(table, "thead")[0]).map((heading) => context.textContent(heading).trim());
  for (const row of rowsOf(table, "tbody")) {
    for (const [column, cell] of cellsOf(row).entries()) {
      if (labels[column]) context.setProperty(cell, "data-label", labels[column]);
    }
  }
}

/** A Markdown plugin that gives each cell its column's heading, so that styles/tables.css can stack it on a phone. */
export const labelledTables = {
  name: "labelled-tables",
  element: {
    filter: ["table"],
    visit(table, context) {
      context.setProperty(table, "data-stacks", "");
      setRoles(table, context);
      labelCells(table, context);
    },
  },
};
