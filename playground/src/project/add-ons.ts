// The libraries that the playground loads only for a project that uses them. Like imports.ts, it goes by the text.
import type { Files } from "./project.ts";

export interface AddOn {
  /** As a message gives it. */
  readonly name: "React" | "signals" | "Valibot";
  /** The modules that a project can import. */
  readonly specifiers: readonly string[];
  /** The packages that a download needs to run, and those that it needs only for their types. */
  readonly packages: readonly string[];
  readonly typePackages?: readonly string[];
  isUsedIn(name: string, text: string): boolean;
}

export const ADD_ONS: readonly AddOn[] = [
  {
    name: "signals",
    specifiers: ["lumenflux/signals", "signal-polyfill", "@lit-labs/signals"],
    packages: ["@lit-labs/signals", "signal-polyfill"],
    isUsedIn: (_, text) => /["'](signal-polyfill|(lumenflux|@lit-labs)\/signals)["']/.test(text),
  },
  {
    name: "Valibot",
    specifiers: ["valibot"],
    packages: ["valibot"],
    isUsedIn: (_, text) => /["']valibot["']/.test(text),
  },
  {
    name: "React",
    specifiers: ["react", "react-dom", "react-dom/client", "lumenflux/react"],
    packages: ["react", "react-dom"],
    typePackages: ["@types/react", "@types/react-dom"],
    isUsedIn: (name, text) => name.endsWith(".tsx") || /["'](lumenflux\/)?react[-/"']/.test(text),
  },
];

export const addOnsOf = (files: Files): AddOn[] =>
  ADD_ONS.filter((addOn) => Object.entries(files).some(([name, text]) => addOn.isUsedIn(name, text)));
