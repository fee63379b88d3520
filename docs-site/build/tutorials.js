// A tutorial is a folder: lesson.md, task.md, the starter's files, the files that the solution changes, and check.ts.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { siteRoot } from "./paths.js";

const SHARED_IMPORT = /^import [^;]* from "\.\.\/([\w-]+)\.js";$/gm;

const root = join(siteRoot, "tutorials");
const read = (...path) => readFileSync(join(root, ...path), "utf8");
const filesIn = (...path) =>
  Object.fromEntries(readdirSync(join(root, ...path)).map((name) => [name, read(...path, name)]));

/** The tutorials in order. Files are in the order in which the task names them, so that its first one is open. */
export function readTutorials() {
  const folders = readdirSync(root).filter((name) => /^\d+-/.test(name));
  return folders
    .sort((a, b) => parseInt(a) - parseInt(b))
    .map((folder) => {
      const changes = filesIn(folder, "solution");
      const task = read(folder, "task.md");
      const files = filesIn(folder, "starter");
      const named = [...task.matchAll(/`([\w-]+\.ts)`/g)].map(([, name]) => name);
      const order = new Set([...named, ...Object.keys(files).filter((name) => name.endsWith(".ts")), "index.html"]);
      const starter = Object.fromEntries([...order].map((name) => [name, files[name]]));
      const check = read(folder, "check.ts");
      return {
        slug: folder.replace(/^\d+-/, ""),
        starter,
        solution: { ...starter, ...changes },
        checkedFiles: [...check.matchAll(/ from "\.\/([\w-]+)\.js";$/gm)].map(([, name]) => `${name}.ts`),
        // The playground takes a check as one module.
        check: check.replace(SHARED_IMPORT, (_, name) => read(`${name}.ts`)),
      };
    });
}
