import { build } from "esbuild";
import { root } from "../../../tools/paths.js";

/** A module's source with its imports bundled in, for a page that has no server. Imports start from the root. */
export async function bundle(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    format: "esm",
    write: false,
  });
  return outputFiles[0].text;
}
