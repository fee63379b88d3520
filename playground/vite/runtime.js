// Bundles what runs inside the sandbox, which can load nothing from a server: its script and the importable modules.
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { folderOf, manifestOf } from "./packages.js";

const frameFolder = fileURLToPath(new URL("../src/sandbox/frame", import.meta.url));
const shared = { absWorkingDir: frameFolder, bundle: true, write: false, target: "es2022", legalComments: "none" };

const specifiersOf = (name) =>
  Object.keys(manifestOf(name).exports)
    .filter((path) => !["./package.json", "./react", "./polyfill-support.js"].includes(path))
    .map((path) => name + path.slice(1));

/** Everything gets a module's stand-in, and the stand-in gets the real one: the development build, whose errors advise. */
const useStandIns = {
  name: "stand-ins",
  setup({ onResolve }) {
    onResolve({ filter: /^lumenflux(\/persist)?$/ }, ({ path, importer }) => {
      const standIn = join(frameFolder, "stand-ins", `${path.split("/")[1] ?? "core"}.ts`);
      const real = manifestOf("lumenflux").exports[path.replace("lumenflux", ".")];
      return { path: importer === standIn ? join(folderOf("lumenflux"), real.development ?? real.default) : standIn };
    });
  },
};

/** Each module's code and imports, by the bare specifier that the frame's import map gives it. */
async function bundleModules() {
  const specifiers = ["lumenflux", "lit", "@lit/context"].flatMap(specifiersOf);
  const outdir = join(frameFolder, "out");
  const { outputFiles, metafile } = await build({
    ...shared,
    entryPoints: specifiers.map((specifier, index) => ({ in: specifier, out: String(index) })),
    plugins: [useStandIns],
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

export const runtime = async () => ({ script: await bundleScript(), modules: await bundleModules() });
