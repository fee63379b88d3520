import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { pathToFileURL } from "node:url";
import { compilers } from "../../paths.js";
import { readPage } from "../support/manual.js";
import { nameField } from "./name-field.js";
import { openFile, openUrl } from "./open-page.js";
import { installPinned } from "./project.js";
import { assertWarned, provokeWarnings } from "./provoke-warnings.js";

const guides = ["signals", "server", "effects", "devtools"];
const [signals, server, effects, devtools] = guides.map((name) => readPage(`guides/${name}`));
const hotCounter = readPage("guides/hot-reload").files["counter.ts"];

/** The manual's samples that need a package, a compiler setting or a bundler's help. */
const samples = {
  ...readPage("getting-started").files,
  ...nameField.files,
  ...devtools.section("Frames and workers").files,
  "cards.ts": readPage("guides/large-collections").files["board.ts"],
  "immer.ts": readPage("concepts/immutability").sample('from "immer"'),
  "cart-badge.ts": signals.sample("SignalWatcher"),
  "api.ts": server.files["api.ts"],
  "todo-comments.ts": effects.files["todo-comments.ts"],
  "redux.ts": devtools.sample("connectReduxDevtools("),
};

const pageOf = (script, body = "") => `<!doctype html><body>${body}<script type="module" src="${script}"></script>`;

const app = {
  "index.html": pageOf(
    "./main.js",
    "<card-list></card-list><cart-badge></cart-badge><lumen-devtools></lumen-devtools>",
  ),
  "main.js": `
    import "./my-counter.ts";
    import "./cards.ts";
    import "./cart-badge.ts";
    import "./page.ts";
    import "./redux.ts";
    import { board } from "./immer.ts";
    import { TodoComments } from "./todo-comments.ts";
    ${nameField.showName}
    customElements.define("todo-comments", TodoComments);
    Object.assign(window, { board, showName });`,
};

/** Uses each sample in the app once. */
async function useApp(page) {
  await page.getByRole("button", { name: "Clicked 0 times" }).click();
  await page.getByRole("button", { name: "Clicked 1 times" }).waitFor();

  await page.getByRole("button", { name: "Open", exact: true }).first().click();
  await page.getByRole("button", { name: "Done" }).waitFor();
  assert.equal(await page.evaluate("showName()"), "Ada,Adam");

  assert.equal(await page.evaluate('document.querySelector("cart-badge").shadowRoot.textContent'), "1 in the cart");

  await page.evaluate('board.dispatch("tag", { id: "a", tag: "urgent" })');
  assert.deepEqual(await page.evaluate('board.getState().cards.get("a").tags'), ["urgent"]);

  await page.route("**/comments", (route) => route.fulfill({ json: ["Lovely tea"] }));
  await page.evaluate(`document.body.insertAdjacentHTML("beforeend", '<todo-comments></todo-comments>')`);
  await page.getByText("Lovely tea").waitFor();

  await page.waitForFunction('document.querySelector("lumen-devtools").port');
}

export function describeVite({ browser, useProject }) {
  describe("Vite", () => {
    const installs = [signals, effects].map((page) => page.sample("npm install"));
    const project = useProject(...installs, installPinned("vite", "immer"));

    before(() => {
      // Two samples call their store "board", and an id can be registered once.
      project.write({ ...samples, ...app, "cards.ts": samples["cards.ts"].replace('id: "board"', 'id: "cards"') });
    });

    async function openInDevServer(t, path) {
      const vite = await import(pathToFileURL(createRequire(join(project.folder, "main.js")).resolve("vite")));
      const options = { root: project.folder, logLevel: "error", server: { host: "127.0.0.1", port: 0 } };
      const devServer = await (await vite.createServer(options)).listen();
      const opening = openUrl(t, browser, devServer.resolvedUrls.local[0] + path);
      // The page has to close first, or it reports the lost connection.
      return opening.finally(() => t.after(() => devServer.close()));
    }

    for (const [version, tsc] of Object.entries(compilers)) {
      it(`compiles the samples with the manual's tsconfig.json, on TypeScript ${version}`, () =>
        project.outputOf(`node "${tsc}" --noEmit`));
    }

    it("runs the samples from a build", async (t) => {
      await project.outputOf("npx vite build");
      await useApp(await openFile(t, browser, join(project.folder, "dist")));
    });

    it("runs the samples under the dev server", async (t) => useApp(await openInDevServer(t, "")));

    it("gives the warnings under the dev server", async (t) => {
      project.write({ "warnings.html": pageOf("./warnings.js"), "warnings.js": provokeWarnings });
      const page = await openInDevServer(t, "warnings.html");
      assertWarned((await page.consoleMessages()).map((message) => message.text()).join("\n"));
    });

    it("swaps an edited store's handlers, and keeps its state", async (t) => {
      project.write({
        "hot.html": pageOf("./hot.js"),
        "hot.js": 'import { counter } from "./hot-counter.ts"; window.counter = counter;',
        "hot-counter.ts": hotCounter,
      });
      const page = await openInDevServer(t, "hot.html");
      const increase = () => page.evaluate('counter.dispatch("increase").then(() => counter.getState())');
      assert.equal(await increase(), 1);

      const updated = page.waitForEvent("console", (message) => message.text().includes("hot updated"));
      project.write({ "hot-counter.ts": hotCounter.replace("+ 1", "+ 10") });
      await updated;
      assert.equal(await increase(), 11);
    });
  });
}
