import { readFileSync } from "node:fs";
import { join } from "node:path";
import { siteRoot } from "../../build/paths.js";

const page = readFileSync(join(siteRoot, "src/content/docs/guides/comparison.md"), "utf8");

/** The packages that the page says it describes, each with its `name` and `version`. */
export const packages = [.../This page describes (.+?), without/s.exec(page)[1].matchAll(/(\S+)\s(\d+\.\d+)/g)].map(
  ([, name, version]) => ({ name, version }),
);

/** The table under a heading: each row's later cells, by its first. */
export function tableUnder(heading) {
  const section = page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`));
  const rows = [...section.matchAll(/^\|(.+)\|$/gm)].map(([, row]) => row.split("|").map((cell) => cell.trim()));
  return Object.fromEntries(rows.slice(2).map(([name, ...cells]) => [name, cells]));
}

export const nextTask = () => new Promise((resolve) => setImmediate(resolve));
