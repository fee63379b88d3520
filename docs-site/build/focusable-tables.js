/** A Markdown plugin that lets the keyboard reach a table, which scrolls sideways on a narrow screen. */
export const focusableTables = {
  name: "focusable-tables",
  element: { filter: ["table"], visit: (node, context) => context.setProperty(node, "tabIndex", 0) },
};
