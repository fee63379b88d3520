const childrenNamed = (node, ...names) => node.children.filter(({ tagName }) => names.includes(tagName));

export const cellsOf = (row) => childrenNamed(row, "th", "td");

/** The rows of a Markdown table's `thead` or `tbody`. */
export const rowsOf = (table, section) => childrenNamed(table, section).flatMap((part) => childrenNamed(part, "tr"));
