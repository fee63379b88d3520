import { join } from "node:path";
import { siteRoot } from "./paths.js";

/**
 * An Astro integration that gives each page the script behind "Run it here". Astro would link the styles of whatever a
 * component's script may import, the editor's among them, into every page. Those of an injected script load with it.
 */
export const runnableSamples = {
  name: "runnable-samples",
  hooks: {
    "astro:config:setup"({ injectScript, updateConfig }) {
      injectScript("page", `import ${JSON.stringify(join(siteRoot, "src/samples/run-here.ts"))};`);
      // A small sheet that one page inlines is deleted, and could then not be loaded by another.
      updateConfig({ build: { inlineStylesheets: "never" } });
    },
  },
};
