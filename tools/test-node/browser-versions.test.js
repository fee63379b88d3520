// Works out the browsers that each entry point needs, from its syntax, built-ins and CSS, and compares the manual.
import assert from "node:assert/strict";
import { globSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { it } from "node:test";
import { entryPoints } from "../entry-points.js";
import { importGraph, reachedFrom } from "../imports/graph.js";
import { root } from "../paths.js";
import { createScanner } from "./browser-versions/built-ins.js";
import { stylesIn } from "./browser-versions/styles.js";
import { latestOf, versionsOfBuiltIn, versionsOfPath, versionsOfStyle } from "./browser-versions/support.js";
import { readPage } from "./support/manual.js";

/** The newest syntax that the builds' target, ES2022, lets through. The library has no top-level `await`. */
const syntax = [
  "classes.static.initialization_blocks",
  "classes.private_class_fields_in",
  "classes.private_class_methods",
  "regular_expressions.lookbehind_assertion",
].map((name) => versionsOfPath(`javascript.${name}`));

const optional = [
  // devalue looks for these before it uses them.
  /\.isWellFormed$|\.(to|from)Base64$|^SharedArrayBuffer/,
  // It needs this only to load a value that was saved as one.
  /^Temporal/,
  // The devtools' panel works without these, and only looks a little different.
  /^(accent-color|forced-color-adjust|overflow-anchor|scrollbar-width|user-select)/,
];

const slashed = (path) => path.replaceAll("\\", "/");
const read = (path) => readFileSync(join(root, path), "utf8");
const built = globSync("packages/*/dist/**/*.js", { cwd: root }).map(slashed);
const graph = importGraph(new Map(built.map((path) => [path, read(path)])));

/** The source has the types that tell whose member a name is. A bundled library has only its built file. */
const sourceOf = (path) => (path.includes("/vendor/") ? path : path.replace("/dist/", "/src/").replace(/js$/, "ts"));
const builtInsOf = createScanner(built.map((path) => join(root, sourceOf(path))));

/** Each feature that an entry point cannot do without, with its first versions. */
function featuresOf({ production, development }) {
  const files = [...reachedFrom(graph, ...[production, development].map((path) => slashed(relative(root, path))))];
  const features = files.flatMap((path) => [
    ...[...builtInsOf(join(root, sourceOf(path)))].map((name) => [name, versionsOfBuiltIn(name)]),
    ...stylesIn(read(path)).map((name) => [name, versionsOfStyle(name)]),
  ]);
  return [...new Map(features)].filter(([name]) => !optional.some((pattern) => pattern.test(name)));
}

const versionsIn = (text) => /Chrome (\d+),\s+Firefox (\d+)\D+Safari (\d+\.\d)/.exec(text).slice(1).map(Number);

const rows = readPage("getting-started").table("For");

function stated(label) {
  const row = rows.find(([first]) => first.includes(label));
  return row && versionsIn(row[1]);
}

const usual = stated("not listed below");

for (const entry of entryPoints) {
  it(`the manual gives the first browsers for ${entry.specifier}`, () => {
    const features = featuresOf(entry);
    const needed = latestOf([...syntax, ...features.map(([, versions]) => versions)]);
    const newer = features.filter(([, versions]) => versions.some((version, index) => version > usual[index]));
    const why = `It needs ${needed.join(", ")}:\n${newer.map((feature) => feature.join(": ")).join("\n")}`;
    assert.deepEqual(stated(`\`${entry.specifier}\``) ?? usual, needed, why);
  });
}

it("the manual gives the first browsers for an import map", () => {
  assert.deepEqual(stated("import map"), latestOf([usual, versionsOfPath("html.elements.script.type.importmap")]));
});

it("the server guide gives the first browsers for AbortSignal.any", () => {
  assert.deepEqual(versionsIn(readPage("guides/server").text), versionsOfBuiltIn("AbortSignal.any"));
});
