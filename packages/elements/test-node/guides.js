import { readFile } from "node:fs/promises";
import { stripTypeScriptTypes } from "node:module";
import { join } from "node:path";
import { root } from "../../../tools/paths.js";

/** The code sample with this title in one of the manual's guides. */
export async function sampleOf(guide, title) {
  const text = await readFile(join(root, "docs-site/src/content/docs/guides", `${guide}.md`), "utf8");
  const start = text.indexOf(`title="${title}"`);
  if (start < 0) throw new Error(`The guide "${guide}" has no sample "${title}"`);
  return text.slice(text.indexOf("\n", start) + 1, text.indexOf("```", start));
}

/** A guide's TypeScript sample as a module that Node can import. It may import packages, but no other sample. */
export async function moduleOf(guide, title) {
  const code = stripTypeScriptTypes(await sampleOf(guide, title));
  const linked = code.replace(/from "(.+)"/g, (_, name) => `from "${import.meta.resolve(name)}"`);
  return import(`data:text/javascript,${encodeURIComponent(linked)}`);
}
