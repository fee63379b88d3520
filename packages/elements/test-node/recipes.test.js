// Runs the samples of the Lit guide as they are printed.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launchChromium } from "../../../tools/browsers.js";
import { sampleOf } from "./guides.js";
import { bundle, createProject, openScript } from "./setup.js";
import { testTextField } from "./text-field.js";

const browser = await launchChromium();
after(() => browser.close());

const field = `${await sampleOf("lit", "name-field.ts")}
  customElements.define("name-field", NameField);
  document.body.append(new NameField());`;
testTextField(browser, field, { loader: "ts" });

test("the guide's subscriber and onChange send no request for time travel", async (t) => {
  const files = { "cart.ts": await sampleOf("lit", "cart.ts"), "prices.ts": await sampleOf("lit", "prices.ts") };
  const { code } = await bundle(
    `import { dispatcher } from "lumenflux";
    import { cart } from "./cart.js";
    import { ShippingCost } from "./prices.js";
    window.requests = [];
    window.fetch = (url) => window.requests.push(url);
    customElements.define("shipping-cost", ShippingCost);
    document.body.append(new ShippingCost());
    dispatcher.preview({ cart: { items: [], paid: false } });
    dispatcher.preview();
    cart.actions.add("jam");`,
    { resolveDir: await createProject(t, ["lit"], files) },
  );
  const { page, problems } = await openScript(t, browser, code);
  const requests = await page.evaluate(() => window.requests);
  assert.deepEqual([requests, problems], [["/prices?items=tea,jam", "/shipping?count=2"], []]);
});
