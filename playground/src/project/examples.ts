import { PAGE, type Project } from "./project.ts";

const sources = import.meta.glob<string>("../../examples/*/*", { query: "?raw", import: "default", eager: true });

export interface Example extends Project {
  title: string;
  summary: string;
}

/** The modules are named in the order of their tabs. */
function example(folder: string, modules: string[], title: string, summary: string): Example {
  const names = [...modules.map((name) => `${name}.ts`), PAGE];
  const files = Object.fromEntries(names.map((name) => [name, sources[`../../examples/${folder}/${name}`]!]));
  return { title, summary, files };
}

export const counter = example("counter", ["store", "element"], "Counter", "A store, an event and a Lit element.");

export const examples: readonly Example[] = [
  counter,
  example("waiting", ["stores", "element"], "Stores that wait", "Async followers of one action, ordered by For."),
  example("checkout", ["stores", "element"], "Checkout", "Three stores commit or roll back as one."),
  example("sign-out", ["stores", "element"], "Sign out", "An action of no store, which two stores follow."),
  example("todos", ["store", "element"], "Todos", "Undo, redo, persistence and a derived value."),
  example("search", ["store", "element", "server"], "Search", "A debounced effect in which the latest request wins."),
  example("scoped", ["store", "elements"], "Scoped widgets", "One definition, and a state for each widget."),
  example("plain", ["store", "element"], "Plain custom element", "The same controller, without Lit."),
];
