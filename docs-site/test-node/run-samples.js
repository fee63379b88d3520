import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { siteRoot } from "../build/paths.js";
import { fencesIn } from "../build/samples.js";

const fencesOf = (page) => fencesIn(readFileSync(join(siteRoot, "src/content/docs", page), "utf8"));

/** A page's fences, after those of each page that one of them names in `continues`. */
export function withContinued(fences) {
  const earlier = fences.flatMap(({ continues }) => (continues ? fencesOf(`${continues}.md`) : []));
  return [...earlier.map((fence) => ({ ...fence, line: 0 })), ...fences];
}

/** Writes a page's titled samples to a folder, as JavaScript, and gives that folder. */
export function writeSamples(page) {
  const folder = join(siteRoot, ".cache/samples", page);
  mkdirSync(folder, { recursive: true });
  const fences = withContinued(fencesOf(page));
  for (const { name, code } of fences.filter(({ name }) => name)) {
    writeFileSync(join(folder, name.replace(/ts$/, "js")), ts.transpile(code, { target: ts.ScriptTarget.ES2022 }));
  }
  return folder;
}

/** What Node prints for one of a page's samples. */
export const outputOf = (page, file) =>
  String(execFileSync(process.execPath, ["--test-reporter=tap", file], { cwd: writeSamples(page), env: {} }));
