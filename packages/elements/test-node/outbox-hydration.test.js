// A server renders a cart, and the browser has saved a mutation that the server has not seen.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { render } from "@lit-labs/ssr";
import { collectResult } from "@lit-labs/ssr/lib/render-result.js";
import { stringify } from "devalue";
import { html } from "lit";
import { Dispatcher, dispatcher } from "lumenflux";
import { launchChromium } from "../../../tools/browsers.js";
import { OutboxCart, createShop, shop } from "./fixtures/outbox-cart.js";
import { bundle, fixture, openScript } from "./setup.js";

const browser = await launchChromium();
after(() => browser.close());
customElements.define("outbox-cart", OutboxCart);

const textOf = (markup) => markup.replaceAll(/<!--.*?-->/g, "").replaceAll(/<.*?>/gs, "");

test("requests share no mutation, even under one key, and the server saves none for the next", async () => {
  const dispatchers = [new Dispatcher(), new Dispatcher()];
  const errors = [];
  for (const scope of dispatchers) scope.onError((failure) => errors.push(failure));
  const renderShop = (own) => collectResult(render(html`<outbox-cart .shop=${own}></outbox-cart>`)).then(textOf);

  const [ann, bob] = dispatchers.map(createShop);
  await Promise.all([ann.outbox.open("cart"), bob.outbox.open("cart")]);
  ann.add("tea");
  bob.add("jam");
  bob.add("rye");
  assert.deepEqual(await Promise.all([ann, bob].map(renderShop)), ["tea: 1 unsaved", "jam,rye: 2 unsaved"]);

  ann.outbox.off();
  const next = createShop(new Dispatcher());
  await next.outbox.open("cart");
  assert.deepEqual(await Promise.all([next, bob].map(renderShop)), [": saved", "jam,rye: 2 unsaved"]);
  assert.deepEqual([shop.outbox.getSnapshot().pending, errors], [[], []]);
});

await shop.store.dispatch("add", "tea");
const body = await collectResult(render(html`<outbox-cart></outbox-cart>`));

const hydrate = `await dispatcher.hydrate(parse(${JSON.stringify(stringify(dispatcher.snapshot()))}));`;
const open = 'await shop.outbox.open("cart");';
const orders = { "hydrate, then open": hydrate + open, "open, then hydrate": open + hydrate };

const client = (order) => `
  import "@lit-labs/ssr-client/lit-element-hydrate-support.js";
  import { parse } from "devalue";
  import { Dispatcher, dispatcher } from "lumenflux";

  window.run = async () => {
    const { OutboxCart, createShop, shop, shown } = await import(${JSON.stringify(fixture("outbox-cart.js"))});
    const element = document.querySelector("outbox-cart");
    const fromServer = element.shadowRoot.querySelector("p");
    const earlier = createShop(new Dispatcher());
    await earlier.outbox.open("cart");
    earlier.add("jam");
    earlier.outbox.off();

    ${order}
    customElements.define("outbox-cart", OutboxCart);
    await new Promise((resolve) => setTimeout(resolve));
    return { shown, kept: fromServer.isConnected, confirmed: shop.store.getState() };
  };`;

for (const [build, conditions] of Object.entries({ development: ["development"], production: [] })) {
  for (const [name, order] of Object.entries(orders)) {
    test(`an element hydrates with the server's cart, and then shows the saved mutation: ${build}, ${name}`, async (t) => {
      const { code } = await bundle(client(order), { conditions });
      const { page, problems } = await openScript(t, browser, code, body);
      const expected = { shown: ["tea: saved", "tea,jam: 1 unsaved"], kept: true, confirmed: ["tea"] };
      assert.deepEqual(await page.evaluate(() => window.run()), expected);
      assert.deepEqual(
        problems.filter((problem) => !problem.startsWith("Lit is in dev mode")),
        [],
      );
    });
  }
}
