// The texts of the files that the tests edit.

/** Vite's watcher drops a change that follows another too closely, unless it waits for writes to finish. */
export const watch = { awaitWriteFinish: { stabilityThreshold: 60, pollInterval: 20 } };

export const adding = (amount, name = "add") => `${name}() { this.nextState(this.getState() + ${amount}); },`;

/** The text of a store file. `middle` goes between the store and the line that makes it hot. */
export const storeFile = ({
  create = "registerStore",
  fields = 'id: "counter",',
  actions,
  top = "",
  early = "",
  middle = "",
  more = "",
}) => `
  import { defineStore, dispatcher, hotReload, registerStore } from "lumenflux";
  ${top}
  export const counter = ${create}({ init: () => 0, ${fields} actions: { ${actions} } });
  ${early} ${middle}
  import.meta.hot?.accept(hotReload(import.meta.hot, counter, ${more}));
`;

/** A file that exports a store as `other`. Its `bump` adds `amount`, and with `hot` it has the hot-reload line. */
export const otherFile = ({
  create = "registerStore",
  fields = 'id: "other",',
  first = 0,
  amount,
  top = "",
  end = "",
  hot,
}) => `
  import { BaseStore, defineStore, dispatcher, hotReload, registerStore } from "lumenflux";
  ${top}
  ${
    create === "class"
      ? `class Other extends BaseStore { initState() { this.nextState(${first}); } ${adding(amount, "bump").slice(0, -1)} }
      export const other = new Other();
      dispatcher.registerStore(other, { ${fields} }.id);`
      : `export const other = ${create}({ init: () => ${first}, ${fields} actions: { ${adding(amount, "bump")} } });`
  }
  ${hot ? "import.meta.hot?.accept(hotReload(import.meta.hot, other));" : ""}
  ${end}
`;

export const swappedKinds = {
  "a store with an id": {},
  "a store with no id": { fields: "" },
  "a defined store": { create: "defineStore" },
  "a defined store with no id": { create: "defineStore", fields: "" },
};

export const classKinds = {
  "a class store": { create: "class" },
  "a class store with no id": { create: "class", fields: "" },
};
