import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { pinned } from "../support/install.js";
import { outputOf } from "../support/run.js";

export const serverComponentsInstall = [pinned("react-dom"), pinned("react").replace("@", "-server-dom-webpack@")];

/** React's loader, which wants a module as text, and asks for its source map by a relative URL. */
const hooks = `
  import * as react from "react-server-dom-webpack/node-loader";
  import { readFileSync } from "node:fs";
  export const resolve = react.resolve;
  export const load = (url, context, next) =>
    react.load(url, context, async (wanted) => {
      if (wanted !== url) return { source: readFileSync(new URL(wanted, url), "utf8") };
      const loaded = await next(url, context);
      return loaded.format === "module" ? { ...loaded, source: String(loaded.source) } : loaded;
    });`;

const server = `
  import { register } from "node:module";
  register("./react-hooks.mjs", import.meta.url);
  const { useStore } = await import(process.argv[2]);
  const { registerStore } = await import("lumenflux");
  const store = registerStore({ init: () => "on the server", actions: {} });
  console.log(JSON.stringify([useStore.$$typeof?.description, store.getSnapshot()]));`;

export function describeServerComponents(project) {
  describe("React's loader for Server Components", () => {
    before(() => {
      writeFileSync(join(project, "react-hooks.mjs"), hooks);
      writeFileSync(join(project, "react-server.mjs"), server);
    });

    const bundles = ["min", "development"].map((form) => `./node_modules/lumenflux/dist/${form}/react.js`);
    for (const specifier of ["lumenflux/react", ...bundles]) {
      it(`leaves ${specifier} to the client, and runs the core`, async () => {
        const words = ["--conditions=react-server", "react-server.mjs", specifier];
        const printed = await outputOf(process.execPath, words, { cwd: project });
        assert.deepEqual(JSON.parse(printed), ["react.client.reference", "on the server"]);
      });
    }
  });
}
