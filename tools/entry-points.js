import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./paths.js";

const { name, exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** What users can import, each as its specifier and the path of its declarations. */
export const entryPoints = Object.entries(exports)
  .filter(([, target]) => target.types)
  .map(([subpath, { types }]) => ({ specifier: name + subpath.slice(1), types: join(root, types) }));
