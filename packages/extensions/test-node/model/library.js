// The library as one bundle of its source, with a fix taken out if a fault says so.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { root } from "../../../../tools/paths.js";

const packages = join(root, "packages");
const contents = ["core/src", "extensions/src/persist", "extensions/src/history", "extensions/src/outbox"]
  .map((folder) => `export * from "./${folder}/index.ts";`)
  .join("\n");

/** @param fault - The `file` to change, and the text to `replace` in it `by` another. */
export async function libraryWith({ file, replace, by }) {
  const plant = ({ onLoad, onResolve }) => {
    // The primitives must come from the same copy of the core as the rest.
    onResolve({ filter: /core\/dist\/primitives/ }, ({ path }) => ({
      path: join(packages, "core/src/primitives", basename(path).replace(/js$/, "ts")),
    }));
    onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      if (path !== join(packages, file)) return undefined;
      const source = await readFile(path, "utf8");
      assert.ok(source.includes(replace), `${file} no longer has the text that this fault replaces: ${replace}`);
      return { contents: source.replace(replace, by), loader: "ts" };
    });
  };
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: packages },
    alias: { lumenflux: join(packages, "core/src/index.ts") },
    plugins: [{ name: "fault", setup: plant }],
    bundle: true,
    format: "esm",
    write: false,
  });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}
