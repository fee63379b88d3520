// A page under a real Vite dev server, on which a Lit element shows the `counter` of store.js.
import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { after } from "node:test";
import { createServer } from "vite";
import { launchChromium } from "../../../../tools/browsers.js";
import { createProject } from "../../../elements/test-node/setup.js";
import { watch } from "./files.js";

const browser = await launchChromium();
after(() => browser.close());

/** Imports the store once and for all, as an app's other modules do. */
export const main = `
  import { LitElement, html } from "lit";
  import { Dispatcher, dispatcher } from "lumenflux";
  import { StoreController } from "lumenflux/lit";
  import * as stores from "./store.js";

  const counter = stores.counter.in?.(dispatcher) ?? stores.counter;
  const errors = [];
  dispatcher.onError(({ error }) => errors.push(error.message));
  customElements.define("count-button", class extends LitElement {
    #counter = new StoreController(this, counter);
    #add = counter.actions.add;
    render() {
      return html\`<button @click=\${() => this.#add()}>\${this.#counter.value}</button>\`;
    }
  });

  Object.assign(window, { Dispatcher, dispatcher, stores, counter, errors, updates: 0 });
  import.meta.hot?.on("vite:afterUpdate", () => window.updates++);
  import.meta.hot?.on("vite:error", () => window.updates++);
`;

export const createApp = (t, files) =>
  createProject(t, ["lit"], {
    "index.html": '<!doctype html><count-button></count-button><script type="module" src="/main.js"></script>',
    "main.js": main,
    ...files,
  });

export async function startApp(t, files) {
  const closers = [];
  // Added first, so that the server has stopped by the time that its folder is removed.
  t.after(async () => {
    for (const close of closers.reverse()) await close();
  });
  const root = await createApp(t, files);
  const server = await createServer({
    root,
    configFile: false,
    logLevel: "silent",
    server: { host: "127.0.0.1", port: 0, watch },
  });
  closers.push(() => server.close());
  await server.listen();
  const page = await browser.newPage();
  closers.push(() => page.close());
  page.setDefaultTimeout(60_000);
  const connected = () => page.waitForEvent("console", (message) => message.text() === "[vite] connected.");
  await Promise.all([connected(), page.goto(server.resolvedUrls.local[0])]);
  await page.waitForFunction(() => window.counter);

  let loads = 0;
  const logged = [];
  page.on("console", (message) => logged.push(message.text()));
  page.on("load", () => loads++);
  return {
    logged,
    read: (expression) => page.evaluate(expression),
    /** Saves a file, and waits until the page has taken the update or heard of its error. */
    async edit(text, file = "store.js") {
      const before = await page.evaluate("updates");
      await writeFile(join(root, file), text);
      await page.waitForFunction((before) => window.updates > before, before);
    },
    async editAndReload(text, file = "store.js") {
      const loaded = Promise.all([page.waitForEvent("load"), connected()]);
      await writeFile(join(root, file), text);
      await loaded;
      await page.waitForFunction(() => window.counter);
      loads = 0;
    },
    /** Clicks the element's button, and gives the number that it then shows. */
    async click() {
      const button = page.locator("count-button button");
      await button.dispatchEvent("click");
      const shown = Number(await button.textContent());
      assert.deepEqual({ loads, errors: await page.evaluate("errors") }, { loads: 0, errors: [] });
      return shown;
    },
  };
}
