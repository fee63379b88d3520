// A server renders one cart, and the browser has another in localStorage.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { dispatcher } from "lumenflux";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { launchChromium } from "../../../tools/browsers.js";
import { bundle, openScript } from "../../elements/test-node/setup.js";
import { App, cart } from "./fixtures/app.js";

const browser = await launchChromium();
after(() => browser.close());

await cart.dispatch("set", ["jam"]);
const markup = renderToString(createElement(App));

const hydrate = `dispatcher.hydrate(${JSON.stringify(dispatcher.snapshot())});`;
const persist = `persist(cart, { key: "cart" });`;

async function visit(t, body) {
  const { code } = await bundle(
    `import { Dispatcher, dispatcher } from "lumenflux";
    import { persist } from "lumenflux/persist";
    import { StrictMode, act, lazy } from "react";
    import { flushSync } from "react-dom";
    import { createRoot, hydrateRoot } from "react-dom/client";
    import { App, Items, cart, definedCart } from "./fixtures/app.js";

    globalThis.IS_REACT_ACT_ENVIRONMENT = true;
    const main = document.querySelector("main");
    const fromServer = [...main.querySelectorAll("p")];
    async function step(run) {
      await act(async () => void run());
      return fromServer.map((paragraph) => paragraph.isConnected && paragraph.textContent);
    }
    window.run = async () => {
      const earlier = definedCart.in(new Dispatcher());
      const saving = persist(earlier, { key: "cart" });
      earlier.actions.set(["tea", "rye"]);
      await saving.flush();
      saving.off();
      ${body}
    };`,
    { resolveDir: import.meta.dirname, loader: "jsx", jsx: "automatic" },
  );
  const { page, problems } = await openScript(t, browser, code, `<main>${markup}</main>`);
  const result = await page.evaluate(() => window.run());
  assert.deepEqual(problems, []);
  return result;
}

const orders = { "hydrate, then persist": hydrate + persist, "persist, then hydrate": persist + hydrate };

for (const [name, order] of Object.entries(orders)) {
  test(`the app hydrates with no mismatch, and then shows the saved state: ${name}`, async (t) => {
    const seen = await visit(t, `${order} return step(() => hydrateRoot(main, <StrictMode><App /></StrictMode>));`);
    assert.deepEqual(seen, ["2 tea,rye", "2 tea,rye"]);
  });
}

test("a Suspense boundary that hydrates after an action still finds the server's state", async (t) => {
  const seen = await visit(
    t,
    `${hydrate} ${persist}
    const code = Promise.withResolvers();
    const Late = lazy(() => code.promise);
    return [
      await step(() => hydrateRoot(main, <App Late={Late} />)),
      await step(() => cart.actions.set(["oat"])),
      await step(() => code.resolve({ default: Items })),
    ];`,
  );
  assert.deepEqual(seen, [
    ["2 tea,rye", "1 jam"],
    ["1 oat", "1 jam"],
    ["1 oat", "1 oat"],
  ]);
});

test("a root that no server rendered gets the present state at once", async (t) => {
  const text = await visit(
    t,
    `${hydrate} ${persist}
    globalThis.IS_REACT_ACT_ENVIRONMENT = false;
    const seen = [];
    const Spy = () => void seen.push(Items().props.children);
    flushSync(() => createRoot(document.createElement("div")).render(<Spy />));
    return seen;`,
  );
  assert.deepEqual(text, ["2 tea,rye"]);
});
