import assert from "node:assert/strict";
import { globSync, readFileSync, writeFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { basename, dirname, join } from "node:path";
import { describe, it } from "node:test";
import { root } from "../../paths.js";
import { outputOf } from "../support/run.js";

const read = (...path) => readFileSync(join(...path), "utf8");

/** Where a map leads each `throw` of a module: the text that stands there in the source. */
function* originsOfThrows(code, payload) {
  const map = new SourceMap(payload);
  for (const [line, text] of code.split("\n").entries()) {
    for (const { index } of text.matchAll(/(?<=^\s*|[{;])throw\b/g)) {
      const { originalSource, originalLine, originalColumn } = map.findEntry(line, index);
      const source = payload.sourcesContent[payload.sources.indexOf(originalSource)];
      yield source.split("\n")[originalLine].slice(originalColumn);
    }
  }
}

const failing = `
  const { createHistory } = await import(process.argv[2]);
  try { createHistory([]); } catch (error) { console.log(error.stack); }`;

export function describeSourceMaps(project) {
  describe("source maps", () => {
    const folder = join(project, "node_modules/lumenflux");
    const modules = globSync("**/*.js", { cwd: folder }).map((path) => ({ path, code: read(folder, path) }));
    const mapOf = (path) => JSON.parse(read(folder, `${path}.map`));

    it("come with every module, and hold the source as it is written", () => {
      const covered = new Set();
      for (const { path, code } of modules) {
        assert.ok(code.trimEnd().endsWith(`//# sourceMappingURL=${basename(path)}.map`), `${path} names no map`);
        const { sources, sourcesContent } = mapOf(path);
        for (const [index, source] of sources.entries()) {
          if (source.includes("node_modules")) continue;
          const original = join(dirname(path), source);
          assert.match(original, /^packages.\w+.src..+\.ts$/);
          assert.equal(sourcesContent[index], read(root, original), `${path} has another ${original}`);
          covered.add(original);
        }
      }
      assert.ok(covered.size > 100);
    });

    it("lead each throw to one in the source", () => {
      const origins = modules.flatMap(({ path, code }) =>
        [...originsOfThrows(code, mapOf(path))].map((text) => ({ path, text })),
      );
      assert.ok(origins.length > 100);
      assert.deepEqual(
        origins.filter(({ text }) => !text.startsWith("throw")),
        [],
      );
    });

    for (const specifier of ["lumenflux/history", "./node_modules/lumenflux/dist/min/history.js"]) {
      it(`give Node's stack trace the line of the source, from ${specifier}`, async () => {
        writeFileSync(join(project, "failing.mjs"), failing);
        const words = ["--enable-source-maps", "failing.mjs", specifier];
        const stack = await outputOf(process.execPath, words, { cwd: project });
        const [, file, line] =
          /lumenflux.(packages.extensions.src.history.\S+\.ts):(\d+):/.exec(stack) ?? assert.fail(stack);
        assert.match(read(root, file).split("\n")[line - 1], /throw .*takes an array of one or more stores/);
      });
    }
  });
}
