// Generates the API reference, then runs the Astro command line.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readApi } from "./api/model.js";
import { referencePages } from "./api/pages.js";
import { siteRoot } from "./paths.js";

const folder = join(siteRoot, ".cache/docs/reference/api");
const pages = await referencePages(await readApi());
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
for (const [name, markdown] of Object.entries(pages)) writeFileSync(join(folder, name), markdown);

// Astro keeps rendered Markdown until the page itself changes, and would miss a change to our plugins or code styles.
for (const cache of [".astro", "node_modules/.astro"])
  rmSync(join(siteRoot, cache, "data-store.json"), { force: true });

// Set here, because an npm script cannot set a variable in a way that every shell accepts.
process.env.ASTRO_TELEMETRY_DISABLED = "1";
await import(new URL("bin/astro.mjs", import.meta.resolve("astro/package.json")).href);
