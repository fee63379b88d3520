// A server renders the cards of a Collection and sends it as the guide says, and the browser has saved an edit of one.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { render } from "@lit-labs/ssr";
import { collectResult } from "@lit-labs/ssr/lib/render-result.js";
import { html } from "lit";
import { dispatcher } from "lumenflux";
import { launchChromium } from "../../../tools/browsers.js";
import { board } from "./fixtures/saved-board.js";
import { moduleOf, sampleOf } from "./guides.js";
import { bundle, fixture, openScript } from "./setup.js";

const browser = await launchChromium();
after(() => browser.close());

const transfer = await sampleOf("large-collections", "transfer.ts");
const { toText } = await moduleOf("large-collections", "transfer.ts");

await board.dispatch("put", [1, { title: "Served", due: new Date("2001-06-01") }]);
await board.dispatch("put", [2, { title: "</script>", due: new Date("2001-06-01") }]);
const body = `
  ${await collectResult(render(html`<board-card card="1"></board-card><board-card card="2"></board-card>`))}
  <script type="application/json" id="state">${toText(dispatcher.snapshot())}</script>`;

const hydrate = 'await dispatcher.hydrate(fromText(document.querySelector("#state").textContent));';
const persist = 'persist(board, { key: "board" });';
const orders = { "hydrate, then persist": hydrate + persist, "persist, then hydrate": persist + hydrate };

const client = (order) => `
  import "@lit-labs/ssr-client/lit-element-hydrate-support.js";
  import { Dispatcher, dispatcher } from "lumenflux";
  import { persist } from "lumenflux/persist";
  ${transfer}

  const cards = [...document.querySelectorAll("board-card")];
  const findNodes = () => cards.map((card) => card.shadowRoot.querySelector("p")).flatMap((p) => [p, ...p.childNodes]);
  const fromServer = findNodes();
  const nextTask = () => new Promise((resolve) => setTimeout(resolve));

  // The definition waits, so that the store can be made ready before any card is upgraded.
  let definition;
  const { define } = customElements;
  customElements.define = (...parameters) => (definition = parameters);

  window.run = async () => {
    const { board, definedBoard, shown } = await import(${JSON.stringify(fixture("saved-board.js"))});
    const earlier = definedBoard.in(new Dispatcher());
    const saving = persist(earlier, { key: "board" });
    await earlier.dispatch("put", [1, { title: "Saved", due: new Date("2002-06-01") }]);
    await earlier.dispatch("put", [2, { title: "</script>", due: new Date("2001-06-01") }]);
    await saving.flush();
    saving.off();

    ${order}
    define.apply(customElements, definition);
    await nextTask();
    await board.dispatch("put", [1, { title: "Changed", due: new Date("2003-06-01") }]);
    await nextTask();
    const nodes = findNodes();
    return { shown, kept: nodes.length === fromServer.length && nodes.every((node, at) => node === fromServer[at]) };
  };`;

for (const [build, conditions] of Object.entries({ development: ["development"], production: [] })) {
  for (const [name, order] of Object.entries(orders)) {
    test(`a focused card shows the server's value, the saved one and a change in one node: ${build}, ${name}`, async (t) => {
      const { code } = await bundle(client(order), { conditions, loader: "ts" });
      const { page, problems } = await openScript(t, browser, code, body);
      assert.deepEqual(await page.locator("p").allTextContents(), ["Served in 2001", "</script> in 2001"]);
      assert.deepEqual(await page.evaluate(() => window.run()), {
        // The second card updates for its saved copy, and not for the change of the first.
        shown: { 1: ["Served in 2001", "Saved in 2002", "Changed in 2003"], 2: Array(2).fill("</script> in 2001") },
        kept: true,
      });
      assert.deepEqual(
        problems.filter((problem) => !problem.startsWith("Lit is in dev mode")),
        [],
      );
    });
  }
}
