// The custom-elements manifest of the published package. `node docs-site/build/manifest.js <file>` writes it.
import { globSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { create, ts } from "@custom-elements-manifest/analyzer";
import { litPlugin } from "@custom-elements-manifest/analyzer/src/features/framework-plugins/lit/lit.js";
import { repositoryRoot } from "./paths.js";

const parse = (file) =>
  ts.createSourceFile(
    file.replaceAll("\\", "/"),
    readFileSync(join(repositoryRoot, file), "utf8"),
    ts.ScriptTarget.ES2022,
    true,
  );

const hasElement = ({ declarations, exports }) =>
  declarations.some(({ tagName }) => tagName) || exports.some(({ kind }) => kind === "custom-element-definition");

/** Keeps what a user can reach, under the path that it is published at. */
function published(key, value) {
  if (key === "members") return value.filter(({ privacy = "public" }) => privacy === "public");
  if (key === "path" || key === "module") return value.replace(/^\/?(.*)\/src\/(.*)\.[jt]s$/, "$1/dist/$2.js");
  // The name of a constant in the source would tell a user nothing.
  if (key === "default" && /^(?!true$|false$|null$)[A-Za-z]\w*$/.test(value)) return undefined;
  return value;
}

/** The manifest as JSON text. */
export function createManifest() {
  const modules = globSync("packages/*/src/**/*.ts", { cwd: repositoryRoot }).sort().map(parse);
  const manifest = create({ modules, plugins: litPlugin() });
  return `${JSON.stringify({ ...manifest, modules: manifest.modules.filter(hasElement) }, published, 2)}\n`;
}

if (import.meta.main) writeFileSync(process.argv[2], createManifest());
