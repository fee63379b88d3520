import assert from "node:assert/strict";
import { after, test } from "node:test";
import { LitElementRenderer, render } from "@lit-labs/ssr";
import { collectResult } from "@lit-labs/ssr/lib/render-result.js";
import { stringify } from "devalue";
import { LitElement, html } from "lit";
import { Dispatcher, dispatcher as defaultDispatcher } from "lumenflux";
import { effect } from "lumenflux/effects";
import { DispatcherProvider } from "lumenflux/lit";
import { launchChromium } from "../../../tools/browsers.js";
import { cart, user } from "./fixtures/shop.js";
import { bundle, fixture, openScript } from "./setup.js";

const browser = await launchChromium();
after(() => browser.close());

class RequestScope extends LitElement {
  #provider = new DispatcherProvider(this);
  set dispatcher(dispatcher) {
    this.#provider.dispatcher = dispatcher;
  }
  render() {
    return html`<slot></slot>`;
  }
}
customElements.define("request-scope", RequestScope);

async function prepare(name, items) {
  const dispatcher = new Dispatcher();
  await user.in(dispatcher).dispatch("rename", name);
  for (const item of items) await cart.in(dispatcher).dispatch("add", item);
  return dispatcher;
}

const renderPage = (dispatcher) =>
  render(html`<request-scope .dispatcher=${dispatcher}><shop-page></shop-page></request-scope>`);

const wordsOf = (markup) =>
  markup
    .replaceAll(/<!--.*?-->/g, "")
    .replaceAll(/<.*?>|\s+/gs, " ")
    .trim()
    .split(/ +/)
    .join(" ");

test("a refusal and a reset in one request leave another's optimistic change as it is", async () => {
  const dispatchers = await Promise.all(["Ann", "Bob", "Cy"].map((name) => prepare(name, ["tea"])));
  const saves = dispatchers.map((scope) =>
    effect(() => new Promise(() => {}), { optimistic: cart.in(scope).actions.add }),
  );
  for (const save of saves) save("jam");
  saves[0].abort();
  await dispatchers[1].reset();
  const pages = await Promise.all(dispatchers.map((scope) => collectResult(renderPage(scope))));
  assert.deepEqual(pages.map(wordsOf), [
    "Ann in 1970 tea 1 Add",
    "from init in 1970 0 Add",
    "Cy in 1970 tea jam 2 Add",
  ]);
  assert.deepEqual(
    saves.map((save) => save.getSnapshot().status),
    ["idle", "idle", "pending"],
  );
});

test("two requests whose loading and rendering interleave share no state", async () => {
  const dispatchers = await Promise.all([prepare("Ann", ["tea"]), prepare("Bob", ["jam", "rye"])]);
  const streams = dispatchers.map((dispatcher) => ({ chunks: renderPage(dispatcher)[Symbol.iterator](), markup: "" }));
  let turns = 0;
  for (; streams.some((stream) => !stream.done); turns++) {
    for (const stream of streams.filter(({ done }) => !done)) {
      const { value = "", done } = stream.chunks.next();
      Object.assign(stream, { done, markup: stream.markup + (await value) });
    }
  }
  assert.ok(turns > 10);
  assert.deepEqual(
    streams.map(({ markup }) => wordsOf(markup)),
    ["Ann in 1970 tea 1 Add", "Bob in 1970 jam rye 2 Add"],
  );
  assert.deepEqual(defaultDispatcher.snapshot(), {});
});

for (const connectedCallback of [false, true]) {
  test(`the server subscribes to nothing, with connectedCallback ${connectedCallback ? "on" : "off"}`, async (t) => {
    LitElementRenderer.renderOptions.push(() => ({ connectedCallback }));
    t.after(() => LitElementRenderer.renderOptions.pop());
    const dispatcher = await prepare("Ann", ["tea"]);
    assert.equal(wordsOf(await collectResult(renderPage(dispatcher))), "Ann in 1970 tea 1 Add");

    const subscribers = [];
    dispatcher.observe(({ stores }) => subscribers.push(...stores.map((store) => store.subscribers)));
    await dispatcher.restore(dispatcher.snapshot());
    assert.deepEqual(subscribers, [0, 0]);
  });
}

const targets = {
  "the default dispatcher": "dispatcher",
  "a provided dispatcher": "new DispatcherProvider(document.body).dispatcher",
};

for (const [name, target] of Object.entries(targets)) {
  test(`the page hydrates on ${name} with no mismatch, and its state stays data`, async (t) => {
    const awkward = '</script><script>window.ran = true</script><!-- \u2028 "';
    const dispatcher = await prepare("Ann", ["tea", awkward]);
    const body = `${await collectResult(renderPage(dispatcher))}
      <script type="application/json" id="state">${stringify(dispatcher.snapshot())}</script>`;
    const { code } = await bundle(
      `import "@lit-labs/ssr-client/lit-element-hydrate-support.js";
      import { parse } from "devalue";
      import { dispatcher } from "lumenflux";
      import { DispatcherProvider } from "lumenflux/lit";
      const root = document.querySelector("shop-page").shadowRoot;
      window.fromServer = [...root.querySelectorAll("*")];
      await ${target}.restore(parse(document.querySelector("#state").textContent));
      await import(${JSON.stringify(fixture("shop.js"))});`,
      { conditions: ["development"] },
    );

    const { page, problems } = await openScript(t, browser, code, body);
    await page.waitForFunction(() => window.fromServer?.at(-2).hasUpdated);
    assert.deepEqual(await page.locator("h1, p, output").allTextContents(), ["Ann in 1970", "tea", awkward, "2"]);

    await page.getByText("Add").click();
    assert.deepEqual(await page.locator("h1, p, output").allTextContents(), [
      "Ann in 1970",
      "tea",
      awkward,
      "milk",
      "3",
    ]);
    assert.equal(await page.locator("output").getAttribute("title"), "3 of 3");
    assert.deepEqual(await page.evaluate(() => [window.fromServer.map((node) => node.isConnected), window.ran]), [
      [true, true, true, true, true],
      undefined,
    ]);
    assert.deepEqual(
      problems.filter((problem) => !problem.startsWith("Lit is in dev mode")),
      [],
    );
  });
}
