import { readFileSync } from "node:fs";
import * as fc from "fast-check";

export const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8");

export const check = (...property) => fc.assert(fc.property(...property), { seed: 2718, numRuns: 300 });

const codeUnit = fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code));

/** Any text at all: lone surrogates, control characters, byte-order marks and both kinds of line end. */
export const anyText = fc.string({
  unit: fc.oneof(codeUnit, fc.constantFrom("\uFEFF", "\r\n", "\n", '"', "\\", "🍵")),
});

const anyName = fc.oneof(
  fc.stringMatching(/^([a-z]{1,4}\/)?[a-z0-9_][a-z0-9-]{0,8}\.(ts|tsx|css|json)$/),
  fc.constant("index.html"),
);

export const anyProject = fc
  .uniqueArray(fc.tuple(anyName, anyText), { minLength: 1, maxLength: 6, selector: ([name]) => name })
  .map((entries) => ({ files: Object.fromEntries(entries) }));

/** A stand-in for `localStorage`, which refuses writes while `full` is set. */
export function createStorage() {
  const texts = new Map();
  return {
    full: false,
    texts,
    get length() {
      return texts.size;
    },
    key: (index) => [...texts.keys()][index] ?? null,
    getItem: (key) => texts.get(key) ?? null,
    setItem(key, text) {
      if (this.full) throw new Error("Quota exceeded");
      texts.set(key, text);
    },
    removeItem: (key) => texts.delete(key),
  };
}
