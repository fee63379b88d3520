import { createRequire } from "node:module";
import { dirname, join } from "node:path";

// Found through the package's name, because Astro bundles this file into another folder.
export const repositoryRoot = dirname(createRequire(import.meta.url).resolve("lumenflux/package.json"));

export const siteRoot = join(repositoryRoot, "docs-site");

export const developmentCore = join(repositoryRoot, "packages/core/dist/development.js");
