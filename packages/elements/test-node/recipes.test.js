// Runs the manual's samples of a text field and of time travel as they are printed.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launchChromium } from "../../../tools/browsers.js";
import { sampleOf } from "./guides.js";
import { bundle, createProject, openScript } from "./setup.js";
import { testTextField } from "./text-field.js";

const browser = await launchChromium();
after(() => browser.close());

testTextField(browser, await sampleOf("forms", "name-field.ts"), { loader: "ts" });

test("the guide's subscriber sends no request for time travel", async (t) => {
  const files = { "cart.ts": await sampleOf("lit", "cart.ts"), "prices.ts": await sampleOf("devtools", "prices.ts") };
  const { code } = await bundle(
    `import { dispatcher } from "lumenflux";
    import { cart } from "./cart.js";
    import "./prices.js";
    window.requests = [];
    window.fetch = (url) => window.requests.push(url);
    dispatcher.preview({ [cart.id]: { items: [] } });
    dispatcher.preview();
    cart.actions.add("jam");`,
    { resolveDir: await createProject(t, ["lit"], files) },
  );
  const { page, problems } = await openScript(t, browser, code);
  const requests = await page.evaluate(() => window.requests);
  assert.deepEqual([requests, problems], [["/prices?items=tea,jam"], []]);
});
