import {
  declarations,
  reactDeclarations,
  libraryFiles,
  manifestOf,
  signalDeclarations,
  valibotDeclarations,
  signalPackages,
} from "./packages.js";
import { runtime } from "./runtime.js";
import { trimMonaco } from "./trim-monaco.js";

const prefix = "virtual:lumenflux-playground/";

const downloadPackages = [
  "lit",
  "@lit/context",
  "@lit/task",
  "react",
  "react-dom",
  "@types/react",
  "@types/react-dom",
  ...signalPackages,
  "valibot",
  "typescript",
  "vite",
];

/** The value of each virtual module, by its name. */
function createVirtualModules() {
  let bundling;
  const bundled = () => (bundling ??= runtime());
  const part = (name) => async () => (await bundled()).modules[name];
  return {
    declarations,
    "declarations/react": reactDeclarations,
    "declarations/signals": signalDeclarations,
    "declarations/valibot": valibotDeclarations,
    runtime: () => bundled().then((all) => ({ ...all, modules: all.modules.first })),
    "modules/more": part("more"),
    "modules/react": part("react"),
    "modules/signals": part("signals"),
    "modules/valibot": part("valibot"),
    "modules/devtools": part("devtools"),
    download: () => ({
      library: libraryFiles(),
      versions: Object.fromEntries(downloadPackages.map((name) => [name, `^${manifestOf(name).version}`])),
    }),
  };
}

const monacoImports = [
  "editor",
  "editor/editor.worker.js",
  "features/register.all",
  "internal/common/workers.js",
  "languages/definitions/css/register",
  "languages/definitions/html/register",
  "languages/definitions/typescript/typescript.js",
  "languages/features/typescript/register",
  "languages/features/typescript/ts.worker.js",
  "languages/features/typescript/lib/typescriptServices.js",
];

function supply() {
  const virtualModules = createVirtualModules();
  return {
    name: "lumenflux-playground",
    config: () => ({
      // A dependency that the dev server discovers late makes it reload the page, so each one is named here.
      optimizeDeps: {
        include: [
          ...monacoImports.map((path) => `monaco-editor/${path}`),
          "@jridgewell/trace-mapping",
          "acorn",
          "fflate",
          "prettier/standalone",
          ...["babel", "estree", "html", "postcss"].map((name) => `prettier/plugins/${name}`),
        ],
        exclude: ["lit", "@lit/context"],
      },
      worker: { format: "es", plugins: () => [trimMonaco()] },
      // The editor is one large chunk, loaded on demand.
      build: { chunkSizeWarningLimit: 5000 },
    }),
    resolveId: (id) => (id.startsWith(prefix) ? `\0${id}` : undefined),
    async load(id) {
      if (!id.startsWith(`\0${prefix}`)) return undefined;
      const value = await virtualModules[id.slice(prefix.length + 1)]();
      // Escaped, so that no later plugin takes the library's text for code to rewrite.
      const json = JSON.stringify(JSON.stringify(value)).replace(/(import|process)\./g, "$1\\x2e");
      return { code: `export default JSON.parse(${json});`, map: { mappings: "" } };
    },
  };
}

/** The Vite plugins that a site needs in order to import `@lumenflux/playground`. */
export const playground = () => [supply(), trimMonaco()];
