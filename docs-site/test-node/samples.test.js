import assert from "node:assert/strict";
import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { errorsIn } from "../build/compiler.js";
import { repositoryRoot } from "../build/paths.js";
import { fencesIn, fileNameOf, filesOf, projectOf } from "../build/samples.js";
import { withContinued } from "./run-samples.js";

const find = (...patterns) => globSync(patterns, { cwd: repositoryRoot }).sort();
const read = (file) => readFileSync(join(repositoryRoot, file), "utf8");

/** A source file's doc comments as Markdown, each line where it was. */
const docComments = (source) =>
  source
    .split("\n")
    .map((line) => /^\s*\* ?(.*)/.exec(line)?.[1] ?? "")
    .join("\n");

/** Compiles each sample of a document in a folder of its own, and gives the errors by the document's lines. */
function problemsIn(markdown) {
  const fences = fencesIn(markdown);
  const samples = fences.filter((fence) => fence.extension);
  const files = samples.flatMap((sample) =>
    Object.entries(filesOf(sample, withContinued(fences))).map(([name, code]) => [`${sample.line}/${name}`, code]),
  );
  const names = samples.map((sample) => `${sample.line}/${fileNameOf(sample)}`);
  return errorsIn(Object.fromEntries(files), names).map(
    ({ name, line, message }) => `line ${parseInt(name) + line}: ${message}`,
  );
}

const fence = (meta, code) => `\`\`\`${meta}\n${code}\n\`\`\`\n`;

describe("every code sample compiles", () => {
  const pages = find("*.md", "docs-site/src/content/**/*.{md,mdx}", "docs-site/tutorials/*/*.md");
  const sources = find("packages/*/src/**/*.ts");
  const documents = [...pages.map((file) => [file, read(file)]), ...sources.map((f) => [f, docComments(read(f))])];
  const withSamples = documents.filter(([, markdown]) => fencesIn(markdown).some(({ extension }) => extension));

  it("in the manual and in doc comments", () => {
    const names = withSamples.map(([file]) => file);
    assert.ok(names.includes(join("docs-site/src/content/docs/getting-started.md")));
    assert.ok(names.includes(join("packages/core/src/derive.ts")));
  });

  for (const [file, markdown] of withSamples) it(file, () => assert.deepEqual(problemsIn(markdown), []));

  it("and no @example is left outside a fence", () => {
    const unfenced = sources.filter((file) => /@example.*\n(?!(?:\s*\* [^@\n]*\n)*?\s*\* ```)/.test(read(file)));
    assert.deepEqual(unfenced, []);
  });
});

describe("the sample check", () => {
  const store = fence(
    'ts title="store.ts"',
    'import { registerStore } from "lumenflux";\nexport const store = registerStore({ init: () => 0, actions: { set(n: number) {} } });',
  );
  const use = (meta, call) => fence(meta, `import { store } from "./store.js";\n${call}`);

  it("passes a right call of a store from another fence", () => {
    assert.deepEqual(problemsIn(store + use("ts", "store.actions.set(1);")), []);
  });

  for (const language of ["ts", "tsx", "js"]) {
    it(`fails a wrong payload in ${language}, and names its line`, () => {
      const problems = problemsIn(store + use(language, 'store.actions.set("1");'));
      assert.match(problems.join(), /^line 7: Argument of type 'string'/);
    });
  }

  it("fails a missing import, an unknown export and a syntax error", () => {
    assert.match(problemsIn(store + fence("ts", "store.actions.set(1);")).join(), /Cannot find name 'store'/);
    assert.match(problemsIn(fence("ts", 'import { nope } from "lumenflux";')).join(), /no exported member 'nope'/);
    assert.match(problemsIn(fence("ts", "const = ;")).join(), /expected/);
  });

  it("fails an implicit return, and undefined in an optional property", () => {
    assert.match(problemsIn(fence("ts", "(n: number) => { if (n) return n; };")).join(), /Not all code paths/);
    assert.match(
      problemsIn(fence("ts", "const a: { b?: 1 } = { b: undefined };")).join(),
      /exactOptionalPropertyTypes/,
    );
  });

  it("fails a bad example in a doc comment", () => {
    const source = "/**\n * @example\n * ```ts\n * const n: number = null;\n * ```\n */\nexport {};";
    assert.match(problemsIn(docComments(source)).join(), /^line 4: Type 'null'/);
  });
});

describe("a sample's playground project", () => {
  it("has the last version above it of each file that it imports, and the page that shows its element", () => {
    const fences = fencesIn(
      fence('ts title="a.ts"', "// old") +
        fence('ts title="a.ts"', "// new") +
        fence('ts title="b.ts"', 'import "./a.js";') +
        fence('ts title="unused.ts"', "") +
        fence('html title="index.html"', "<other-tag></other-tag>") +
        fence("ts playground", 'import "./b.js"; define("my-tag");') +
        fence('html title="index.html"', "<my-tag></my-tag>"),
    );
    const samples = fences.filter(({ runnable }) => runnable);
    assert.deepEqual(
      samples.map((sample) => projectOf(sample, fences).files),
      [
        {
          "main.ts": 'import "./b.js"; define("my-tag");\n',
          "b.ts": 'import "./a.js";\n',
          "a.ts": "// new\n",
          "index.html": "<my-tag></my-tag>\n",
        },
      ],
    );
  });
});
