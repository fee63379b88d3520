import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, it } from "node:test";
import { internalNames } from "../internal-names.js";
import { root } from "../paths.js";
import { temporaryFolder } from "./support/run.js";

const model = `
  export interface Job { depth: number; owner: string }
  export const deeper = ({ depth, owner }: Job): Job => ({ depth: depth + 1, owner });
  export const frozen = Object.freeze({ leaves: true });
`;

/** The names to shorten in two packages. The first has that private model, and each has one file that imports it. */
function namesInBoth(outside, other) {
  const folder = temporaryFolder();
  const texts = { "engine/model.ts": model, "index.ts": outside, "other.ts": other };
  const files = Object.entries(texts).map(([name, text]) => {
    const file = join(folder, name);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, `${text === model ? "" : 'import type { Job } from "./engine/model.js";'}\n${text}`);
    return file;
  });
  const where = { privatePaths: [join(folder, "engine")], taggedPath: files[1] };
  return internalNames([files.slice(0, 2), files.slice(2)], where);
}

const namesWith = (outside) => namesInBoth(outside, "")[0];

describe("the build shortens", () => {
  it("the names of private declarations, wherever those are used", () => {
    assert.deepEqual(namesWith("export const depthOf = (job?: Job) => job?.depth;"), ["depth", "owner"]);
  });

  it("a member that is marked as internal", () => {
    const outside = "export class Face {\n/** @internal */\nhidden = 1;\nshown = 2;\n}";
    assert.deepEqual(namesWith(outside), ["depth", "hidden", "owner"]);
  });
});

describe("the build keeps a private name that is also", () => {
  const uses = {
    "on a public type": "export interface Failure { owner: string }",
    "a member of a public class": "export class Failure { get owner() { return 1; } }",
    "a parameter property": "export class Failure { constructor(readonly owner: string) {} }",
    "a key of an untyped literal": "export const failure = { owner: 1 };",
    "a shorthand in an untyped literal": "export const failure = (owner: string) => ({ owner });",
    "a key of a dictionary": "export const table: Record<string, number> = { owner: 1 };",
    "read from a user's object": "export const read = (options: any) => options.owner;",
    "destructured from a user's object": "export const read = ({ owner: who }: Record<string, string>) => who;",
    "a string": 'export const has = (job: Job) => "owner" in job;',
    "a key of a mapped type": 'export const read = (options: Record<"owner", string>) => options.owner;',
  };
  for (const [use, outside] of Object.entries(uses)) it(use, () => assert.deepEqual(namesWith(outside), ["depth"]));
});

describe("with another package, the build", () => {
  const uses = "export const ownerOf = (job: Job) => job.owner;";
  const declares = "export interface Failure { owner: string }";

  it("shortens a name in both", () => assert.deepEqual(namesInBoth("", uses), [["depth", "owner"], ["owner"]]));

  it("keeps a name in both if one of them has to keep it", () => {
    assert.deepEqual(namesInBoth("", uses + declares), [["depth"], []]);
    assert.deepEqual(namesInBoth(declares, uses), [["depth"], []]);
  });

  it("shortens a name that the other package only uses for something else", () => {
    assert.deepEqual(namesInBoth("", declares), [["depth", "owner"], []]);
  });

  it("keeps a member there that is marked as internal, which a framework may call", () => {
    assert.deepEqual(namesInBoth("", "export class Panel {\n/** @internal */\nrender() {}\n}")[1], []);
  });
});

it("no public declaration leads to the engine, whose names the build shortens", () => {
  const files = new Set([join(root, "packages/core/dist/index.d.ts")]);
  for (const file of files) {
    for (const [, specifier] of readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g)) {
      files.add(join(dirname(file), `${specifier}.d.ts`));
    }
  }
  assert.ok(files.size > 10);
  assert.deepEqual(
    [...files].filter((file) => /[\\/]engine[\\/]/.test(file)),
    [],
  );
});
