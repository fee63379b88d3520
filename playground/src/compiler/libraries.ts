// What a project can import. vite/runtime.js bundles the code, and vite/packages.js reads the declarations.
import { usesReact, usesSignals, usesValibot } from "../project/imports.ts";
import type { Files } from "../project/project.ts";

const REACT = ["react", "react-dom", "react-dom/client", "lumenflux/react"];
const SIGNALS = ["lumenflux/signals", "signal-polyfill", "@lit-labs/signals"];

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
  ...SIGNALS,
  "valibot",
  ...REACT,
].join(", ");

/** Whether the sandbox has the code of a module, given that the compiler has found its declarations. */
export const isBundled = (specifier: string): boolean =>
  /^(lumenflux|lit|@lit\/(context|task))(\/(?!polyfill-support)|$)/.test(specifier) ||
  [...SIGNALS, "valibot", ...REACT, "react/jsx-runtime"].includes(specifier);

/** The modules whose exports completions and quick fixes offer to import. */
export const offeredTo = (files: Files): string[] => [
  ...OFFERED,
  ...(usesSignals(files) ? SIGNALS : []),
  ...(usesValibot(files) ? ["valibot"] : []),
  ...(usesReact(files) ? REACT : []),
];
