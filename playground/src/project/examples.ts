import { PAGE, type Project } from "./project.ts";

const sources = import.meta.glob<string>("../../examples/*/*", { query: "?raw", import: "default", eager: true });

export interface Example extends Project {
  title: string;
  summary: string;
}

/** The files are named in the order of their tabs, a `.ts` file without its ending. The page comes last. */
function example(folder: string, tabs: string[], title: string, summary: string): Example {
  const textOf = (name: string): string | undefined => sources[`../../examples/${folder}/${name}`];
  const names = [...tabs.map((name) => (name.includes(".") ? name : `${name}.ts`)), ...(textOf(PAGE) ? [PAGE] : [])];
  const files = Object.fromEntries(names.map((name) => [name, textOf(name)!]));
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
  example(
    "two-people",
    ["client", "element", "server", "styles"],
    "Two people, one server",
    "An outbox for each, with pending, confirmed and rejected changes.",
  ),
  example("scoped", ["store", "elements"], "Scoped widgets", "One definition, and a state for each widget."),
  example("plain", ["store", "element"], "Plain custom element", "The same controller, without Lit."),
  example("s-flux", ["store", "page"], "S-Flux spelling", "Flux.withEvents, TBaseStore and a default export."),
  example("react-effect", ["store", "app.tsx"], "React with useEffect", "A component that subscribes by itself."),
  example(
    "react-hook",
    ["store", "app.tsx", "menu.json", "style.css"],
    "React with useStore",
    "The hook and a selector, with JSON and a stylesheet.",
  ),
  example("blank", ["main"], "Blank project", "One file, with nothing in it yet."),
];
