import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fencesIn } from "../../../docs-site/build/samples.js";
import { root } from "../../paths.js";

/** A guide of the manual and its fenced blocks, so that a recipe is tested as it is written. */
export function readGuide(name) {
  const text = readFileSync(join(root, "docs-site/src/content/docs/guides", `${name}.md`), "utf8");
  return { text, fences: fencesIn(text) };
}
