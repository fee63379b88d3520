import assert from "node:assert/strict";
import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { compile } from "../../playground/test-node/compile.js";
import { repositoryRoot } from "../build/paths.js";
import { fencesIn, projectOf } from "../build/samples.js";

it("each sample of the manual that opens in the playground shows all of its stores", () => {
  const samples = globSync("docs-site/src/content/**/*.{md,mdx}", { cwd: repositoryRoot }).flatMap((page) => {
    const fences = fencesIn(readFileSync(join(repositoryRoot, page), "utf8"));
    return fences.filter(({ runnable }) => runnable).map((fence) => [page, projectOf(fence, fences).files]);
  });
  assert.ok(samples.length >= 18);
  for (const [page, files] of samples) {
    const modules = Object.entries(files).filter(([name]) => /\.tsx?$/.test(name));
    const made = modules.flatMap(([, code]) => code.match(/\b(registerStore|defineStore|derive|effect)\(/g) ?? []);
    const { stores } = compile(Object.fromEntries(modules));
    assert.ok(stores.length >= made.length, `${page} makes ${made.length}, and shows ${stores.length}`);
  }
});
