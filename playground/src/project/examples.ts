import type { Project } from "./project.ts";

const sources = import.meta.glob<string>("../../examples/*/*", { query: "?raw", import: "default", eager: true });

export interface Example extends Project {
  title: string;
  summary: string;
}

/** The names give the order of the tabs. */
function example(title: string, summary: string, folder: string, names: string[]): Example {
  const files = Object.fromEntries(names.map((name) => [name, sources[`../../examples/${folder}/${name}`]!]));
  return { title, summary, files };
}

export const counter = example("Counter", "A store, a named event and a Lit element.", "counter", [
  "store.ts",
  "element.ts",
  "index.html",
]);

export const examples: readonly Example[] = [counter];
