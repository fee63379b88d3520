// Reads the installed packages that playground code may import.
import { existsSync, readFileSync, readdirSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join, posix } from "node:path";

const searchPaths = createRequire(import.meta.url).resolve.paths("lit");

export function folderOf(name) {
  const folder = searchPaths.map((path) => join(path, name)).find(existsSync);
  if (!folder) throw new Error(`The playground needs the package ${name}. Run "npm ci".`);
  return realpathSync(folder);
}

export const manifestOf = (name) => JSON.parse(readFileSync(join(folderOf(name), "package.json"), "utf8"));

/** A package's exports, less those that the playground does not offer. */
export const offeredExportsOf = (name) =>
  Object.entries(manifestOf(name).exports).filter(
    ([path]) => !["./package.json", "./polyfill-support.js"].includes(path),
  );

/** The text of each file under `subfolder` whose path matches, by its path inside the package. */
function readFiles(name, subfolder, pattern) {
  const folder = folderOf(name);
  return readdirSync(join(folder, subfolder), { recursive: true })
    .map((file) => join(subfolder, file).replaceAll("\\", "/"))
    .filter((path) => pattern.test(path))
    .sort()
    .map((path) => [path, readFileSync(join(folder, path), "utf8")]);
}

/** The built library, as it is published. */
export function libraryFiles() {
  const files = readFiles("lumenflux", "packages", /^packages\/[^/]+\/dist\/.*\.(js|d\.ts)$/);
  if (!files.length) throw new Error('The playground needs the built library. Run "npm run build:library".');
  const { name, version, license, type, exports, sideEffects, peerDependencies, peerDependenciesMeta } =
    manifestOf("lumenflux");
  const manifest = { name, version, license, type, exports, sideEffects, peerDependencies, peerDependenciesMeta };
  return Object.fromEntries([
    ["package.json", JSON.stringify(manifest, null, 2)],
    ["LICENSE", readFileSync(join(folderOf("lumenflux"), "LICENSE"), "utf8")],
    // The source maps are left out, and Vite warns of each one that a file names.
    ...files.map(([path, text]) => [path, text.replace(/^\/\/# sourceMappingURL=.*\n?/m, "")]),
  ]);
}

/** The manifest and declarations of a package, by their paths under `node_modules/`. */
function declarationsOf(name) {
  const { version, type, types, exports } = manifestOf(name);
  // Lit ships its declarations twice, and its exports name the copy under development/.
  const subfolder = existsSync(join(folderOf(name), "development")) ? "development" : ".";
  return [
    ["package.json", JSON.stringify({ name, version, type, types, exports })],
    ...readFiles(name, subfolder, /^(?!node_modules\/|ts5\.0\/).*\.d\.m?ts$/),
  ].map(([path, text]) => [`${name}/${path}`, text]);
}

/** The library's manifest, and the declarations that its entry points lead to. */
function libraryDeclarations() {
  const files = libraryFiles();
  const entries = offeredExportsOf("lumenflux").flatMap(([, { types }]) => types ?? []);
  const reached = new Set(entries.map((path) => posix.normalize(path)));
  for (const path of reached) {
    for (const [, target] of files[path].matchAll(/["'](\.\.?\/[^"']+)\.js["']/g)) {
      const declaration = posix.join(path, "..", `${target}.d.ts`);
      if (files[declaration]) reached.add(declaration);
    }
  }
  return ["package.json", ...reached].map((path) => [`lumenflux/${path}`, files[path]]);
}

const litPackages = [
  "lit",
  "lit-html",
  "lit-element",
  "@lit/reactive-element",
  "@lit/context",
  "@lit/task",
  "@types/trusted-types",
];

/** What the editor's compiler finds under `node_modules/`. */
export const declarations = () =>
  Object.fromEntries([...libraryDeclarations(), ...litPackages.flatMap(declarationsOf)]);

/** What it finds there too, once a project uses React. */
export const reactDeclarations = () =>
  Object.fromEntries(["@types/react", "@types/react-dom", "csstype"].flatMap(declarationsOf));

export const signalPackages = ["signal-polyfill", "@lit-labs/signals"];

/** And once a project uses signals. */
export const signalDeclarations = () => Object.fromEntries(signalPackages.flatMap(declarationsOf));

/** And once a project uses Valibot, as the manual's form does. */
export const valibotDeclarations = () => Object.fromEntries(declarationsOf("valibot"));
