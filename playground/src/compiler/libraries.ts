// What a project can import. vite/runtime.js bundles the code, and vite/packages.js reads the declarations.
import { ADD_ONS, addOnsOf, type AddOn } from "../project/add-ons.ts";
import type { Files } from "../project/project.ts";

const specifiersOf = (addOns: readonly AddOn[]): string[] => addOns.flatMap(({ specifiers }) => specifiers);

const litParts = ["decorators", "directive", "async-directive"];
const litDirectives = [
  "cache",
  "choose",
  "class-map",
  "guard",
  "if-defined",
  "keyed",
  "live",
  "map",
  "ref",
  "repeat",
  "style-map",
  "unsafe-html",
  "until",
  "when",
];

const LUMENFLUX = [
  "",
  "/lit",
  "/vanilla",
  "/effects",
  "/outbox",
  "/persist",
  "/history",
  "/query",
  "/devtools",
  "/devtools/connect",
].map((path) => `lumenflux${path}`);

const OFFERED = [
  ...LUMENFLUX,
  "lit",
  ...litParts.map((name) => `lit/${name}.js`),
  ...litDirectives.map((name) => `lit/directives/${name}.js`),
  "@lit/context",
  "@lit/task",
];

/** For a message. */
export const IMPORTABLE = [
  ...LUMENFLUX,
  "lit and its subpaths",
  "@lit/context",
  "@lit/task",
  ...specifiersOf(ADD_ONS),
].join(", ");

/** Whether the sandbox has the code of a module, given that the compiler has found its declarations. */
export const isBundled = (specifier: string): boolean =>
  /^(lumenflux|lit|@lit\/(context|task))(\/(?!polyfill-support)|$)/.test(specifier) ||
  [...specifiersOf(ADD_ONS), "react/jsx-runtime"].includes(specifier);

/** The modules whose exports completions and quick fixes offer to import. */
export const offeredTo = (files: Files): string[] => [...OFFERED, ...specifiersOf(addOnsOf(files))];
