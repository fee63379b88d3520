import { readFileSync } from "node:fs";
import { launchChromium } from "../tools/browsers.js";
import { installed } from "../tools/paths.js";

const read = (file) => JSON.parse(readFileSync(file, "utf8"));

/** The versions of the runtimes and of the peers, by name. */
export async function versions() {
  const browser = await launchChromium();
  const Chromium = browser.version();
  await browser.close();
  const { lumenflux, ...peers } = read(new URL("package.json", import.meta.url)).dependencies;
  const packages = [...Object.keys(peers), "typescript"].map((name) => [
    name,
    read(installed(`${name}/package.json`)).version,
  ]);
  return { Node: process.versions.node, Chromium, ...Object.fromEntries(packages) };
}
