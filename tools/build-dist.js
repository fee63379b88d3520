// Writes the root's `dist` from the built library: what is published for tools that do not read `exports`.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { writeBundles } from "./browser-bundles.js";
import { entryPoints } from "./entry-points.js";
import { root } from "./paths.js";

/** `typesVersions` in package.json sends TypeScript's "node10" resolution to these files. */
function writeTypes(folder) {
  for (const { file, types } of entryPoints) {
    const path = join(root, folder, `${file}.d.ts`);
    const target = relative(dirname(path), types)
      .replaceAll("\\", "/")
      .replace(/\.d\.ts$/, ".js");
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `export * from "${target}";\n`);
  }
}

rmSync(join(root, "dist"), { recursive: true, force: true });
writeTypes("dist/types");
await writeBundles("dist/min", "production");
await writeBundles("dist/development", "development");
