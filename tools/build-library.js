// Compiles packages/*/src to packages/*/dist, one output file per source file.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { internalNames } from "./internal-names.js";
import { compilers, root } from "./paths.js";

const folders = readdirSync(join(root, "packages"))
  .map((name) => join(root, "packages", name))
  .filter((folder) => existsSync(join(folder, "src")));

const filesIn = (folder) => (existsSync(folder) ? readdirSync(folder, { recursive: true }) : []);

/** The compiler leaves the output of a deleted source file behind, where it would be published. */
function removeOrphans(folder) {
  for (const file of filesIn(join(folder, "dist"))) {
    const source = file.replace(/\.(js|js\.map|d\.ts)$/, ".ts");
    if (source !== file && !existsSync(join(folder, "src", source))) rmSync(join(folder, "dist", file));
  }
}

/** The licence texts of the packages that a bundle holds, as one comment. */
function licences(metafile) {
  const packages = Object.keys(metafile.inputs).map((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0]);
  const texts = [...new Set(packages)].filter(Boolean).map((folder) => {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split("node_modules/").pop()}\n\n${readFileSync(join(root, folder, file), "utf8")}`;
  });
  return `/*! Bundled:\n\n${texts.join("\n")}*/`;
}

/** A file in `src/vendor` re-exports a library, which is bundled in so that installing lumenflux brings nothing else. */
async function bundleVendored(folder, file) {
  const options = {
    absWorkingDir: root,
    entryPoints: [join(folder, "src/vendor", file)],
    outdir: join(folder, "dist/vendor"),
    bundle: true,
    format: "esm",
    target: "es2022",
    external: ["lit", "lit/*"],
    legalComments: "none",
    sourcemap: true,
  };
  const { metafile } = await build({ ...options, write: false, metafile: true });
  await build({ ...options, banner: { js: licences(metafile) } });
}

/**
 * Compiles the core with the property names of its engine shortened, which a user's minifier cannot know is safe.
 * Source maps lead a debugger back to the names in the source.
 */
async function shortenCore(folder) {
  const sources = filesIn(join(folder, "src"))
    .filter((file) => file.endsWith(".ts"))
    .map((file) => join(folder, "src", file));
  const names = internalNames(sources, join(folder, "src/engine"));
  await build({
    entryPoints: sources,
    outdir: join(folder, "dist"),
    format: "esm",
    target: "es2022",
    sourcemap: true,
    mangleProps: new RegExp(`^(${names.join("|")})$`),
    // With a cache, a property gets the same name in every file.
    mangleCache: {},
  });
}

folders.forEach(removeOrphans);
const { status } = spawnSync(process.execPath, [compilers[7], "--build"], { cwd: root, stdio: "inherit" });
if (status !== 0) process.exit(status ?? 1);
await shortenCore(join(root, "packages/core"));
for (const folder of folders) {
  for (const file of filesIn(join(folder, "src/vendor"))) await bundleVendored(folder, file);
}
