// Bundles what runs inside the sandbox, which can load nothing from a server: its script and the importable modules.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { folderOf, manifestOf, offeredExportsOf, signalPackages } from "./packages.js";

const frameFolder = fileURLToPath(new URL("../src/sandbox/frame", import.meta.url));
const shared = { absWorkingDir: frameFolder, bundle: true, write: false, target: "es2022", legalComments: "none" };

const specifiersOf = (name) => offeredExportsOf(name).map(([path]) => name + path.slice(1));

const reactSpecifiers = ["react", "react/jsx-runtime", "react-dom", "react-dom/client"];
const specifiers = [
  ...["lumenflux", "lit", "@lit/context", "@lit/task"].flatMap(specifiersOf),
  ...reactSpecifiers,
  ...signalPackages,
  "valibot",
];

/** React is CommonJS, of which a bundle would export only the default. */
const nameReactExports = {
  name: "react-exports",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^react/ }, ({ path, kind }) => (kind === "entry-point" ? { path, namespace: "names" } : null));
    onLoad({ filter: /^/, namespace: "names" }, ({ path }) => {
      const names = Object.keys(createRequire(import.meta.url)(path));
      return { contents: `export { default, ${names.join(", ")} } from "${path}";`, resolveDir: frameFolder };
    });
  },
};

/** Everything gets a module's stand-in, if it has one. The real module is the development build, which warns. */
const useStandIns = {
  name: "stand-ins",
  setup({ onResolve }) {
    onResolve({ filter: /^lumenflux(\/|$)/ }, ({ path, importer }) => {
      const standIn = join(frameFolder, "stand-ins", `${path.split("/")[1] ?? "core"}.ts`);
      const real = manifestOf("lumenflux").exports[path.replace("lumenflux", ".")];
      const isReal = importer === standIn || !existsSync(standIn);
      return { path: isReal ? join(folderOf("lumenflux"), real.development ?? real.default) : standIn };
    });
  },
};

/** Each module's code and imports, by the bare specifier that the frame's import map gives it. */
async function bundleModules() {
  const outdir = join(frameFolder, "out");
  const { outputFiles, metafile } = await build({
    ...shared,
    entryPoints: specifiers.map((specifier, index) => ({ in: specifier, out: String(index) })),
    plugins: [useStandIns, nameReactExports],
    define: { "process.env.NODE_ENV": '"development"' },
    // The frame can follow a cause through `then`, and not through an `await`.
    supported: { "async-await": false, "async-generator": false, "for-await": false },
    format: "esm",
    splitting: true,
    publicPath: "@library",
    outdir,
    metafile: true,
    // Names stay, because people read them in stack traces and logged values.
    minifyWhitespace: true,
    minifySyntax: true,
  });
  const specifierOf = (file) => specifiers[/^(\d+)\.js$/.exec(file)?.[1]] ?? `@library/${file}`;
  return Object.fromEntries(
    outputFiles.map(({ path, text }) => {
      const file = relative(outdir, path);
      const imports = metafile.outputs[`out/${file}`].imports.map(({ path }) => specifierOf(path.split("/").pop()));
      return [specifierOf(file), { code: text, imports }];
    }),
  );
}

async function bundleScript() {
  const { outputFiles } = await build({ ...shared, entryPoints: ["./boot.ts"], format: "iife", minify: true });
  return outputFiles[0].text;
}

/** The modules that each download starts from. It holds what they import too, unless an earlier one does. */
const parts = {
  first: ["lumenflux", "lumenflux/devtools/connect", "lumenflux/lit", "lit", "lit/decorators.js"],
  more: specifiers.filter((specifier) => !/react|signal|valibot|devtools/.test(specifier)),
  react: [...reactSpecifiers, "lumenflux/react"],
  signals: [...signalPackages, "lumenflux/signals"],
  valibot: ["valibot"],
  devtools: specifiers,
};

/** The frame's script, the modules of each part, and the part that each module is in. */
export async function runtime() {
  const all = await bundleModules();
  const [modules, partOf] = [{}, {}];
  for (const [part, starts] of Object.entries(parts)) {
    modules[part] = {};
    const reached = new Set(starts);
    for (const specifier of reached) {
      if (partOf[specifier]) continue;
      partOf[specifier] = part;
      modules[part][specifier] = all[specifier];
      for (const imported of all[specifier].imports) reached.add(imported);
    }
  }
  return { script: await bundleScript(), modules, partOf };
}
