import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repositoryRoot } from "../paths.js";

const { name, exports } = JSON.parse(readFileSync(join(repositoryRoot, "package.json"), "utf8"));

/** Each import of the published package, with its declaration file and the name of its reference page. */
export const entryPoints = Object.entries(exports)
  .filter(([, target]) => target.types)
  .map(([subpath, { types }]) => ({
    specifier: name + subpath.slice(1),
    slug: subpath.slice(2).replaceAll("/", "-") || "core",
    types: join(repositoryRoot, types),
  }));
