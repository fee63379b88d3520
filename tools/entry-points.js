import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./paths.js";

const { name, exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/**
 * What users can import, each as its specifier, the name of its files in `dist`, and the paths of its declarations and
 * of its module, without and with the `development` condition.
 */
export const entryPoints = Object.entries(exports)
  .filter(([, target]) => target.types)
  .map(([subpath, target]) => ({
    specifier: name + subpath.slice(1),
    file: subpath.slice(2) || "index",
    types: join(root, target.types),
    production: join(root, target.default),
    development: join(root, target.development ?? target.default),
  }));
