// A server renders one cart, and the browser has another in localStorage.
import assert from "node:assert/strict";
import { after, describe, test } from "node:test";
import { render } from "@lit-labs/ssr";
import { collectResult } from "@lit-labs/ssr/lib/render-result.js";
import { html } from "lit";
import { dispatcher } from "lumenflux";
import { launchChromium } from "../../../tools/browsers.js";
import { cart, views, watches } from "./fixtures/saved-cart.js";
import { bundle, fixture, openScript } from "./setup.js";

const browser = await launchChromium();
after(() => browser.close());

const orders = {
  "hydrate, then persist": "dispatcher.hydrate(snapshot); persist(cart, { key: 'cart' });",
  "persist, then hydrate": "persist(cart, { key: 'cart' }); dispatcher.hydrate(snapshot);",
};

/** Renders a template on the server, and gives what `body` returns in a browser that has `saved` in its storage. */
async function visit(t, conditions, { template, served = [], saved = ["tea"], order, body }) {
  await cart.dispatch("set", served);
  const markup = await collectResult(render(template));
  const { code } = await bundle(
    `import "@lit-labs/ssr-client/lit-element-hydrate-support.js";
    import { hydrate } from "@lit-labs/ssr-client";
    import { html, render } from "lit";
    import { Dispatcher, dispatcher } from "lumenflux";
    import { persist } from "lumenflux/persist";

    const main = document.querySelector("main");
    const nextTask = () => new Promise((resolve) => setTimeout(resolve));
    const findAll = (selector, root = main) => [...root.querySelectorAll("*")].flatMap((element) => [
      ...(element.matches(selector) ? [element] : []),
      ...(element.shadowRoot ? findAll(selector, element.shadowRoot) : []),
    ]);
    const texts = (selector) => findAll(selector).map((element) => element.textContent.trim());

    // Definitions wait, so that the stores can be made ready before any element is upgraded.
    const definitions = [];
    const { define } = customElements;
    const defineAll = () => definitions.splice(0).forEach((parameters) => define.apply(customElements, parameters));
    customElements.define = (...parameters) => definitions.push(parameters);

    window.run = async () => {
      const { cart, definedCart, log, watches } = await import(${JSON.stringify(fixture("saved-cart.js"))});
      const earlier = definedCart.in(new Dispatcher());
      const saving = persist(earlier, { key: "cart" });
      await earlier.dispatch("set", ${JSON.stringify(saved)});
      await saving.flush();
      saving.off();

      const snapshot = ${JSON.stringify(dispatcher.snapshot())};
      ${order ?? orders["hydrate, then persist"]}
      ${body}
    };`,
    { conditions },
  );
  const { page, problems } = await openScript(t, browser, code, `<main>${markup}</main>`);
  const result = await page.evaluate(() => window.run());
  const unexpected = problems.filter((problem) => !problem.startsWith("Lit is in dev mode"));
  assert.deepEqual(unexpected, []);
  return result;
}

const times = (length, value) => Array(length).fill(value);

for (const [build, conditions] of Object.entries({ development: ["development"], production: [] })) {
  describe(`with the ${build} builds`, () => {
    const page = html`${views}<outer-view></outer-view>`;
    const showAll = `
      const fromServer = findAll("of-store, of-watch, ul, output");
      defineAll();
      await nextTask();
      return { shown: texts("p"), kept: fromServer.every((element) => element.isConnected), ...log };`;

    for (const [name, order] of Object.entries(orders)) {
      test(`elements hydrate with the server's state and then show the saved one: ${name}`, async (t) => {
        assert.deepEqual(await visit(t, conditions, { template: page, order, body: showAll }), {
          shown: times(11, "full:tea"),
          kept: true,
          constructed: ["", ""],
          changes: times(2, "of-store tea"),
        });
      });
    }

    test("elements drop the server's rows for an empty saved cart", async (t) => {
      const body = `defineAll(); await nextTask(); return [texts("p"), texts("li")];`;
      const seen = await visit(t, conditions, { template: page, served: ["jam", "rye"], saved: [], body });
      assert.deepEqual(seen, [times(11, "empty:"), []]);
    });

    test("onChange hears nothing if the state is still the server's", async (t) => {
      const order = "dispatcher.hydrate(snapshot);";
      const { shown, changes } = await visit(t, conditions, { template: page, order, body: showAll });
      assert.deepEqual([shown, changes], [times(11, "empty:"), []]);
    });

    test("an action between connecting and hydrating is shown, and its event is heard", async (t) => {
      const body = `defineAll(); cart.actions.pay(); await nextTask(); return [texts("p"), log.changes];`;
      const seen = await visit(t, conditions, { template: views, body });
      assert.deepEqual(seen, [times(5, "full:paid"), ["of-store paid", "of-events paid"]]);
    });

    test("an element that defers its hydration still finds the server's state", async (t) => {
      const body = `
        defineAll();
        await nextTask();
        cart.actions.set(["jam"]);
        await nextTask();
        const before = texts("p");
        main.querySelector("outer-view").removeAttribute("defer-hydration");
        await nextTask();
        return [before, texts("p")];`;
      const seen = await visit(t, conditions, { template: html`<outer-view defer-hydration></outer-view>`, body });
      assert.deepEqual(seen, [times(6, "empty:"), times(6, "full:jam")]);
    });

    test("an element that no server rendered gets the present state at once", async (t) => {
      const body = `
        defineAll();
        for (const tag of ["of-store", "of-watch"]) main.appendChild(document.createElement(tag)).performUpdate();
        return [texts("p"), log.constructed];`;
      const seen = await visit(t, conditions, { template: html``, body });
      assert.deepEqual(seen, [times(2, "full:tea"), ["tea"]]);
    });

    test("watch hydrates each kind of binding with no element, and a later one starts at the present", async (t) => {
      const body = `
        hydrate(watches(), main);
        const [list, output] = findAll("ul, output");
        const look = () => [...texts("p, li, output"), list.title, list.hidden, list.names];
        const first = look();
        await nextTask();
        const second = look();
        render(watches(true), main);
        return [first, second, [output.textContent, output.title]];`;
      assert.deepEqual(await visit(t, conditions, { template: watches(), body }), [
        ["empty:", "", "()", true, ""],
        ["full:tea", "tea", "tea", "(tea)", false, "tea"],
        ["teatea", "tea"],
      ]);
    });
  });
}
