// A dispatcher in a real module worker, and a panel on its page.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import { launchChromium } from "../../../tools/browsers.js";
import { root } from "../../../tools/paths.js";
import { serveFolder } from "../../../tools/static-server.js";
import { temporaryFolder } from "../../../tools/test-node/support/run.js";
import { bundle } from "./page.js";

const folder = temporaryFolder();
const panelScript = await bundle('import "lumenflux/devtools";');
writeFileSync(join(folder, "panel.js"), panelScript);
writeFileSync(
  join(folder, "index.html"),
  `<!doctype html><link rel="icon" href="data:," /><lumen-devtools></lumen-devtools><output></output>
  <script type="module">
    import "./panel.js";
    const output = document.querySelector("output");
    const worker = new Worker("worker.js", { type: "module" });
    worker.onerror = ({ message }) => (output.value = message);
    worker.onmessage = ({ data, ports }) => {
      if (data === "devtools") document.querySelector("lumen-devtools").port = ports[0];
      else output.value = data;
    };
  </script>`,
);

const workerSource = (entryPoint) => `
  import { dispatcher, registerStore } from "lumenflux";
  import { connectReduxDevtools, serveDevtools } from "${entryPoint}";

  const { port1, port2 } = new MessageChannel();
  serveDevtools(dispatcher, port1);
  connectReduxDevtools(dispatcher);
  postMessage("devtools", { transfer: [port2] });

  const counter = registerStore({
    id: "counter",
    init: () => 0,
    actions: { add(amount) { this.nextState(this.getState() + amount); } },
  });
  const strays = ["window", "document", "HTMLElement", "customElements"].filter((name) => name in globalThis);
  counter.subscribeTo.All((count) => postMessage(["count " + count, ...strays].join()));
  dispatcher.hydrate({ counter: 1 });
  counter.actions.add(10);
`;

const withoutLit = {
  name: "without-lit",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^(@lit\/|lit($|[-/]))/ }, ({ path }) => ({ errors: [{ text: `${path} is not installed` }] })),
};

async function withEsbuild(contents, options) {
  const shared = { bundle: true, format: "esm", write: false, logLevel: "silent" };
  return (await esbuild({ ...shared, ...options, stdin: { contents, resolveDir: root } })).outputFiles[0].text;
}

async function withVite(contents) {
  const input = `${root}worker.js`;
  const entry = {
    name: "entry",
    resolveId: (id) => (id === input ? id : null),
    load: (id) => (id === input ? contents : null),
  };
  const build = { write: false, modulePreload: false, rolldownOptions: { input } };
  return (await vite({ root, configFile: false, logLevel: "error", plugins: [entry], build })).output[0].code;
}

const workers = {
  "lumenflux/devtools/connect, bundled with lit absent": () =>
    withEsbuild(workerSource("lumenflux/devtools/connect"), { plugins: [withoutLit] }),
  "lumenflux/devtools, bundled by esbuild": () => withEsbuild(workerSource("lumenflux/devtools")),
  "lumenflux/devtools, bundled by Vite": () => withVite(workerSource("lumenflux/devtools")),
  "lumenflux/devtools and the development build of lit": () =>
    withEsbuild(workerSource("lumenflux/devtools"), { conditions: ["development"] }),
};

let browser, server;
before(async () => ([browser, server] = await Promise.all([launchChromium(), serveFolder(folder)])));
after(() => Promise.all([browser.close(), server.close()]));

for (const [name, bundleWorker] of Object.entries(workers)) {
  test(`the panel follows and rewinds a worker that imports ${name}`, async (t) => {
    writeFileSync(join(folder, "worker.js"), await bundleWorker());
    const page = await browser.newPage();
    t.after(() => page.close());
    await page.goto(server.url);
    const shows = (text) => page.locator("output").getByText(text, { exact: true }).waitFor();
    assert.match(await page.locator("output:not(:empty)").textContent(), /^count \d+$/);
    await shows("count 11");
    await page.getByRole("option", { name: /@hydrate/ }).dblclick();
    await shows("count 1");
    await page.getByRole("button", { name: "Resume" }).click();
    await shows("count 11");
  });
}

test("only the panel's entry point needs lit", async () => {
  await assert.rejects(withEsbuild('import "lumenflux/devtools";', { plugins: [withoutLit] }), /lit is not installed/);
});
