// The operations of the table benchmark. Each starts from a table of `from` rows.

let lastId = 0;

export const newRows = (count) => Array.from({ length: count }, () => ({ id: ++lastId, label: `Row ${lastId}` }));

export const swapped = (list, [one, other]) => list.with(one, list[other]).with(other, list[one]);

export const marked = (row) => ({ ...row, label: `${row.label} !` });

/** `call` gives the name of a contender's method and its argument, for the rows that are there. */
export const operations = {
  "Create 1,000 rows": { from: 0, call: () => ["replace", newRows(1000)] },
  "Create 10,000 rows": { from: 0, call: () => ["replace", newRows(10_000)] },
  "Replace 1,000 rows": { from: 1000, call: () => ["replace", newRows(1000)] },
  "Update every tenth": {
    from: 1000,
    call: (rows) => ["mark", rows.filter((_, at) => !(at % 10)).map(({ id }) => id)],
  },
  "Select a row": { from: 1000, times: 20, call: (rows, turn) => ["select", rows[turn].id] },
  "Swap two rows": { from: 1000, times: 5, call: () => ["swap", [1, 998]] },
  "Remove a row": { from: 1000, times: 5, call: (rows) => ["remove", rows[3].id] },
  "Append 1,000 rows": { from: 1000, call: () => ["append", newRows(1000)] },
  "Clear 1,000 rows": { from: 1000, call: () => ["replace", []] },
};

/** What each method does to a plain `{ rows, selected }`, as the fields that change. */
export const changes = {
  replace: (_, rows) => ({ rows }),
  append: ({ rows }, added) => ({ rows: [...rows, ...added] }),
  mark({ rows }, ids) {
    const chosen = new Set(ids);
    return { rows: rows.map((row) => (chosen.has(row.id) ? marked(row) : row)) };
  },
  select: (_, selected) => ({ selected }),
  swap: ({ rows }, places) => ({ rows: swapped(rows, places) }),
  remove: ({ rows }, id) => ({ rows: rows.filter((row) => row.id !== id) }),
};

/** An object with a method for each change. */
export const eachChange = (toMethod) =>
  Object.fromEntries(Object.entries(changes).map(([name, change]) => [name, toMethod(change)]));
