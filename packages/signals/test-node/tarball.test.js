import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { build } from "vite";
import { launchChromium } from "../../../tools/browsers.js";
import { serveFolder } from "../../../tools/static-server.js";
import { createApp, install, pack, pinned } from "../../../tools/test-node/support/install.js";

const script = `
  import { SignalWatcher, computed, signal } from "@lit-labs/signals";
  import { LitElement, html } from "lit";
  import { dispatcher, registerStore } from "lumenflux";
  import { useStore } from "lumenflux/react";
  import { fromSignal, toSignal } from "lumenflux/signals";
  import { createElement } from "react";
  import { createRoot } from "react-dom/client";

  const counter = (first, step) => registerStore({
    init: () => first,
    actions: { buy() { this.nextState(this.getState() + step); } },
  });
  const [cart, stock] = [counter(0, 1), counter(5, -1)];
  const text = computed(() => toSignal(cart).get() + " bought, " + toSignal(stock).get() + " left");
  const price = signal(3);
  const total = computed(() => toSignal(cart).get() * price.get());

  window.log = [];
  cart.subscribeTo.All(() => log.push("subscriber: " + text.get()));
  window.buy = () => new Promise((resolve) => {
    dispatcher.observe(({ stores }) => resolve(stores[1].subscribers));
    cart.actions.buy();
  });

  customElements.define("tea-shop", class extends SignalWatcher(LitElement) {
    render() {
      log.push("render: " + text.get());
      return html\`<p>\${text.get()}</p><button @click=\${() => price.set(4)}>Raise</button>\`;
    }
  });
  document.body.append(document.createElement("tea-shop"));

  const Total = () => "Total " + useStore(fromSignal(total));
  window.root = createRoot(document.body.appendChild(document.createElement("div")));
  root.render(createElement(Total));
`;

test("from the tarball, stores show under SignalWatcher and signals in React", async (t) => {
  const app = createApp();
  await install(app, await pack(), ...["lit", "@lit-labs/signals", "react", "react-dom"].map(pinned));
  writeFileSync(join(app, "signals.js"), script);
  writeFileSync(join(app, "index.html"), '<!doctype html><script type="module" src="./signals.js"></script>');
  await build({ root: app, logLevel: "error" });
  const server = await serveFolder(join(app, "dist"));
  const browser = await launchChromium();
  t.after(() => Promise.all([browser.close(), server.close()]));
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(server.url);

  await page.getByText("Total 0").waitFor();
  assert.equal(await page.evaluate("buy()"), 1);
  await page.getByText("1 bought, 4 left").waitFor();
  await page.getByText("Total 3").waitFor();
  await page.getByRole("button", { name: "Raise" }).click();
  await page.getByText("Total 4").waitFor();

  await page.evaluate('document.querySelector("tea-shop").remove(); root.unmount()');
  assert.equal(await page.evaluate("buy()"), 0);
  assert.deepEqual(await page.evaluate("log"), [
    "render: 0 bought, 5 left",
    "subscriber: 1 bought, 4 left",
    "render: 1 bought, 4 left",
    "subscriber: 2 bought, 3 left",
  ]);
  assert.deepEqual(errors, []);
});
