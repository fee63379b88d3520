// The import rules that the manual's architecture page states.
import { circles, reachedFrom } from "./graph.js";

const lit = /^lit(\/|$)/;

/** What each package's source may import, apart from its own files. */
const packages = {
  common: [],
  core: [],
  elements: [/^lumenflux$/, lit],
  react: [/^lumenflux$/, /^react$/],
  signals: [/^lumenflux$/, /^signal-polyfill$/],
  extensions: [/^lumenflux$/],
  devtools: [/^lumenflux(\/lit|\/vanilla)?$/, lit],
};

/** The core's folders, and which others each may use. Its files outside these stand on top, and may use any. */
const ground = ["types/", "errors.ts", "host.ts", "values.ts"];
const floors = {
  ...Object.fromEntries(ground.map((name) => [name, ground])),
  "engine/": ground,
  "collection/": ground,
  "work/": [...ground, "engine/"],
  "monitors/": [...ground, "engine/"],
  "store/": [...ground, "engine/", "work/"],
  "checks/": [...ground, "engine/", "work/", "monitors/", "store/"],
};
/** It has no entry point, so the other packages import its built files. */
const COMMON = "packages/common/dist/";
/** What the engine offers the extensions beyond its public API. */
const PRIMITIVES = "packages/core/dist/primitives/";
/** Outside the folder of the optimistic journal, only these of its files may be imported. */
const OPTIMISTIC = "packages/extensions/src/optimistic/";
const optimisticInterface = ["development.ts", "for-history.ts", "optimistic-change.ts"];
const CORE = "packages/core/src/";
const PERSIST = "packages/extensions/src/persist/";

/** The private workspaces, and the folders that each may not reach into. */
const closedTo = {
  playground: /^(packages|docs-site)\//,
  "docs-site": /^(packages|playground\/(src|vite))\//,
  bench: /^(packages|playground|docs-site)\//,
  examples: /^(packages|playground|docs-site|bench)\//,
};

/** Each rule gives the reason why `path` may not import `target`, or nothing. */
const rules = [
  function packageImports(path, { name, file }) {
    const [source, folder] = /^packages\/([^/]+)\/src\//.exec(path) ?? [];
    if (!source) return undefined;
    if (file?.startsWith(COMMON) && folder !== "common") return undefined;
    if (file?.startsWith(PRIMITIVES) && folder === "extensions") return undefined;
    if (file) return !file.startsWith(source) && "a package reaches others only through their public imports";
    // The build bundles what a vendor file imports.
    const allowed = path.startsWith(`${source}vendor/`) || packages[folder]?.some((pattern) => pattern.test(name));
    return !allowed && `${folder} may not depend on it`;
  },

  function coreFloors(path, { file }) {
    const floor = Object.keys(floors).find((name) => path.startsWith(CORE + name));
    if (!floor || !file || file.startsWith(COMMON)) return undefined;
    return ![floor, ...floors[floor]].some((name) => file.startsWith(CORE + name)) && `it is not below ${floor}`;
  },

  function persistMachine(path, { file }) {
    const isAboutTexts = ["format/", "storages/text-backend.ts"].some((name) => file?.startsWith(PERSIST + name));
    return path.startsWith(`${PERSIST}machine/`) && isAboutTexts && "the state machine knows nothing of texts";
  },

  function journalInterface(path, { file }) {
    if (!file?.startsWith(OPTIMISTIC) || path.startsWith(OPTIMISTIC)) return undefined;
    return !optimisticInterface.includes(file.slice(OPTIMISTIC.length)) && "it is private to the optimistic journal";
  },

  function publicImportsOnly(path, { file }) {
    return file && closedTo[path.split("/")[0]]?.test(file) && "a workspace uses the public imports only";
  },
];

/** The entry points that work without lit, although their package uses it. */
const withoutLit = {
  "lumenflux/vanilla": "packages/elements/src/vanilla.ts",
  "lumenflux/devtools/connect": "packages/devtools/src/connect.ts",
};

const needsLit = ({ name = "" }) => lit.test(name) || name === "lumenflux/lit";

const strayLit = (graph) =>
  Object.entries(withoutLit).flatMap(([specifier, entry]) =>
    [...reachedFrom(graph, entry)]
      .filter((path) => graph.get(path)?.some(needsLit))
      .map((path) => `${path} imports lit, and ${specifier} reaches it`),
  );

/** A line for each import that breaks a rule. */
export function violations(graph) {
  const forbidden = [...graph].flatMap(([path, targets]) =>
    targets.flatMap((target) =>
      rules
        .map((rule) => rule(path, target))
        .filter(Boolean)
        .map((reason) => `${path} imports ${target.name ?? target.file}: ${reason}`),
    ),
  );
  return [...forbidden, ...strayLit(graph), ...circles(graph).map((circle) => `A circle of imports: ${circle}`)];
}
