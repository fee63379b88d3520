import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** Bundles and minifies a module's source for production. Relative imports start from this folder. */
export async function bundle(contents, options) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    define: { "process.env.NODE_ENV": '"production"' },
    legalComments: "none",
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}
