import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { describeApi } from "../describe-api.js";
import { temporaryFolder } from "./support/run.js";

const original = {
  index: `export { Shop, open } from "./shop.js"; import "./tags.js";`,
  shop: `import type { Options } from "./options.js";
    /** Opens. */ export declare function open(options: Options): import("./options.js").Door;
    export declare class Shop {}
    export declare const internal: number;`,
  options: `type Hour = number; export interface Options { from: Hour } export interface Door { wide: true }`,
  tags: `declare global { interface Tags { "x-shop": 1 } } export {};`,
};

function describeFiles(files) {
  const folder = temporaryFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, `${name}.d.ts`), text);
  return describeApi([{ specifier: "shop", types: join(folder, "index.d.ts") }], folder);
}

function describeEdited(file, from, to) {
  assert.ok(original[file].includes(from));
  return describeFiles({ ...original, [file]: original[file].replace(from, to) });
}

describe("the API snapshot", () => {
  const before = describeFiles(original);

  const changes = {
    "a new export": ["index", "open }", "open, internal }"],
    "a renamed export": ["index", "open }", "open as start }"],
    "a class that is exported only as a type": ["index", "{ Shop", "{ type Shop"],
    "a changed signature": ["shop", "options: Options", "options?: Options"],
    "an unexported type, two steps away": ["options", "Hour = number", "Hour = string"],
    "a type behind import()": ["options", "wide: true", "wide: false"],
    "a global declaration": ["tags", "x-shop", "x-store"],
  };
  for (const [name, edit] of Object.entries(changes)) {
    it(`shows ${name}`, () => assert.notEqual(describeEdited(...edit), before));
  }

  it("ignores comments", () => assert.equal(describeEdited("shop", "Opens.", "Starts."), before));

  it("ignores what no entry point leads to", () => {
    assert.equal(describeEdited("shop", "internal: number", "internal: string"), before);
  });

  it("ignores a move to another file", () => {
    const options = original.options.replace("type Hour = number;", `import type { Hour } from "./time.js";`);
    assert.equal(describeFiles({ ...original, options, time: "export type Hour = number;" }), before);
  });
});
