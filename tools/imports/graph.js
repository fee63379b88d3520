// Who imports whom, type imports and dynamic ones included.
import { globSync, readFileSync } from "node:fs";
import { basename, join, posix } from "node:path";
import ts from "typescript";

const isGenerated = (path) => ["node_modules", "dist"].includes(basename(path));

/** A map from the path of each code file under `root` to its text. */
export function readSources(root) {
  const paths = globSync("**/*.{js,mjs,ts,tsx,astro}", { cwd: root, exclude: isGenerated });
  return new Map(paths.map((path) => [path.replaceAll("\\", "/"), readFileSync(join(root, path), "utf8")]));
}

/** A map from each path to what it imports: `{ file }` for a relative specifier, `{ name }` for any other. */
export function importGraph(sources) {
  function resolve(from, specifier) {
    const bare = specifier.replace(/\?.*/, "");
    if (!bare.startsWith(".")) return { name: bare };
    const file = posix.join(posix.dirname(from), bare);
    return { file: [file.replace(/\.js$/, ".ts"), `${file}.ts`].find((path) => sources.has(path)) ?? file };
  }
  const importsOf = (path, text) =>
    ts.preProcessFile(text).importedFiles.map(({ fileName }) => resolve(path, fileName));
  return new Map([...sources].map(([path, text]) => [path, importsOf(path, text)]));
}

const filesOf = (graph, path) => graph.get(path)?.flatMap(({ file }) => file ?? []) ?? [];

/** These files and all that they import, directly or not. */
export function reachedFrom(graph, ...paths) {
  const reached = new Set(paths);
  for (const path of reached) for (const file of filesOf(graph, path)) reached.add(file);
  return reached;
}

/** Circles of imports, each as a path that ends where it began. There is at least one for each knot of files. */
export function circles(graph) {
  const found = [];
  const finished = new Set();
  function visit(path, trail) {
    if (trail.includes(path)) found.push([...trail.slice(trail.indexOf(path)), path].join(" > "));
    else if (!finished.has(path)) {
      for (const file of new Set(filesOf(graph, path))) visit(file, [...trail, path]);
      finished.add(path);
    }
  }
  for (const path of graph.keys()) visit(path, []);
  return found;
}
