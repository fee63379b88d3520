// `local` and `bind` in real pages: garbage collection, and a server's markup.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { render } from "@lit-labs/ssr";
import { collectResult } from "@lit-labs/ssr/lib/render-result.js";
import { LitElement, html } from "lit";
import { Dispatcher } from "lumenflux";
import { DispatcherProvider, bind } from "lumenflux/lit";
import { launchChromium } from "../../../tools/browsers.js";
import { CupStepper, StepperList, hooks } from "./fixtures/stepper.js";
import { bundle, fixture, openScript } from "./setup.js";

const browser = await launchChromium();
after(() => browser.close());

customElements.define("cup-stepper", CupStepper);
customElements.define("stepper-list", StepperList);

async function open(t, conditions, markup = "") {
  const { code } = await bundle(
    `import "@lit-labs/ssr-client/lit-element-hydrate-support.js";
    import { Dispatcher, dispatcher } from "lumenflux";
    import { createHistory } from "lumenflux/history";
    import { DispatcherProvider } from "lumenflux/lit";
    import { persist } from "lumenflux/persist";
    import * as fixture from ${JSON.stringify(fixture("stepper.js"))};
    const nextTask = () => new Promise((resolve) => setTimeout(resolve));
    const steppers = () => [...document.querySelector("stepper-list").shadowRoot.children];
    async function hydrate() {
      customElements.define("cup-stepper", fixture.CupStepper);
      await nextTask();
      customElements.define("stepper-list", fixture.StepperList);
      await nextTask();
    }
    Object.assign(window, fixture, { Dispatcher, DispatcherProvider, dispatcher, createHistory, persist });
    Object.assign(window, { nextTask, steppers, hydrate });`,
    { conditions },
  );
  const { page, problems } = await openScript(t, browser, code, `<main>${markup}</main>`);
  t.after(() => {
    const unexpected = problems.filter((problem) => !problem.startsWith("Lit is in dev mode"));
    assert.deepEqual(unexpected, []);
  });
  return page;
}

const markup = await collectResult(render(html`<stepper-list></stepper-list>`));
const loneMarkup = await collectResult(render(html`<cup-stepper></cup-stepper>`));

test("on a server, each element has its own store, whose errors go to its request's dispatcher", async () => {
  assert.deepEqual(markup.replaceAll(/<!--.*?-->/g, "").match(/\w+ cups/g), ["2 cups", "No cups"]);

  const [dispatcher, owners] = [new Dispatcher(), []];
  dispatcher.onError(({ owner }) => owners.push(owner));
  customElements.define(
    "request-scope",
    class extends LitElement {
      scope = new DispatcherProvider(this, dispatcher);
    },
  );
  const refused = {
    get cups() {
      throw new Error("Refused");
    },
  };
  hooks.created = (element) => void (element.willUpdate = () => element.store.actions.edit(refused));
  await collectResult(render(html`<request-scope><stepper-list></stepper-list></request-scope>`));
  assert.deepEqual(owners, ["order", "order"]);
});

for (const [build, conditions] of Object.entries({ development: ["development"], production: [] })) {
  test(`in ${build}, discarded elements take their stores and histories with them`, async (t) => {
    const page = await open(t, conditions);
    await page.evaluate(async () => {
      const { CupStepper, DispatcherProvider, createHistory, hooks, nextTask } = window;
      customElements.define("cup-stepper", CupStepper);
      window.states = [];
      hooks.created = (element) => void (element.edits = createHistory([element.store]));
      const main = document.querySelector("main");
      window.provider = new DispatcherProvider(main);
      for (const parent of [main, document.body, document.createElement("p")]) {
        const elements = Array.from({ length: 200 }, () => parent.appendChild(new CupStepper()));
        await nextTask();
        for (const element of elements) {
          element.store.actions.edit({ note: "tea" });
          window.states.push(new WeakRef(element.store.getSnapshot()));
          element.remove();
        }
      }
      window.kept = main.appendChild(new CupStepper());
      window.kept.store.actions.edit({ note: "kept" });
      await nextTask();
      await nextTask();
    });
    let survivors;
    // The DOM and the JavaScript heap can take several rounds to free each other.
    for (let round = 0; round < 20 && survivors !== 0; round++) {
      await page.requestGC();
      survivors = await page.evaluate(() => window.states.filter((state) => state.deref()).length);
    }
    assert.equal(survivors, 0);
    assert.equal(await page.evaluate("provider.dispatcher.reset().then(() => kept.store.getSnapshot().note)"), "");
  });

  test(`in ${build}, a store that is filled from a property hydrates the server's markup`, async (t) => {
    const page = await open(t, conditions, markup);
    const result = await page.evaluate(async () => {
      const fromServer = window.steppers().map(({ shadowRoot }) => shadowRoot.querySelector("b, i"));
      await window.hydrate();
      window.steppers()[0].store.actions.edit({ cups: 3 });
      await window.nextTask();
      const cups = window.steppers().map(({ shadowRoot }) => shadowRoot.querySelector("input").value);
      return [fromServer.map((element) => element.isConnected && element.textContent), cups];
    });
    assert.deepEqual(result, [
      ["3 cups", "No cups"],
      ["3", "0"],
    ]);
  });

  test(`in ${build}, saved data shows after the render that hydrates`, async (t) => {
    const page = await open(t, conditions, loneMarkup);
    const shown = await page.evaluate(async () => {
      const { Dispatcher, CupStepper, hooks, nextTask, order, persist } = window;
      const earlier = order.in(new Dispatcher());
      const saving = persist(earlier, { key: "order" });
      earlier.actions.edit({ cups: 7 });
      await saving.flush();
      saving.off();
      hooks.created = ({ store }) => persist(store, { key: "order" });
      customElements.define("cup-stepper", CupStepper);
      await nextTask();
      const { shadowRoot } = document.querySelector("cup-stepper");
      return [shadowRoot.querySelector("b").textContent, shadowRoot.querySelector("input").value];
    });
    assert.deepEqual(shown, ["7 cups", "7"]);
  });

  test(`in ${build}, what the user has filled in before the script arrived reaches the store`, async (t) => {
    const page = await open(t, conditions, markup);
    const first = page.locator("cup-stepper").first();
    await first.locator("[type=text]").pressSequentially("hot");
    await first.locator("[type=checkbox]").check();
    await first.locator("[value=l]").check();
    await first.locator("select").selectOption("b");
    await page.evaluate(() => window.hydrate());
    assert.deepEqual(await page.evaluate(() => window.steppers().map(({ store }) => store.getSnapshot())), [
      { cups: 2, note: "hot", size: "l", tea: "b", isGift: true },
      { cups: 0, note: "", size: "s", tea: "a", isGift: false },
    ]);
    assert.deepEqual(
      [await first.locator("[type=text]").inputValue(), await first.locator("[value=l]").isChecked()],
      ["hot", true],
    );
  });
}

test("hydration sends no edit for a value that the browser shows in another form", async (t) => {
  const fields = [
    ["color", "#FF0000"],
    ["text", "two\nlines"],
    ["date", "2026-01-02T10:00:00Z"],
    ["email", " padded@example.com "],
    ["range", 250],
    ["range", ""],
    ["number", "none"],
  ];
  const template = (html, bind, fields, send) =>
    html`${fields.map(
      ([type, value]) =>
        html`<input
          type=${type}
          value=${value}
          ${bind({ getSnapshot: () => value, subscribeTo: { All: () => ({ off() {} }) } }, (state) => state, send)}
        />`,
    )}`;
  const { code } = await bundle(
    `import { hydrate } from "@lit-labs/ssr-client";
    import { html } from "lit";
    import { bind } from "lumenflux/lit";
    window.sent = [];
    window.start = () => hydrate((${template})(html, bind, ${JSON.stringify(fields)}, (value) => sent.push(value)), document.querySelector("main"));`,
  );
  const served = await collectResult(render(template(html, bind, fields, String)));
  const { page } = await openScript(t, browser, code, `<main>${served}</main>`);
  await page.locator("[type=email]").fill("typed@example.com");
  await page.evaluate("start()");
  assert.deepEqual(await page.evaluate("sent"), ["typed@example.com"]);
});

test("on a page of the second release, local follows its provider, and bind waits for its queue", async (t) => {
  const { code } = await bundle(
    `import { html, render } from "lit";
    import { bind } from "lumenflux/lit";
    import { CupStepper } from ${JSON.stringify(fixture("stepper.js"))};
    import * as released from ${JSON.stringify(fixture("releases/release-2.min.js"))};
    const { dispatcher } = new released.DispatcherProvider(document.body);
    const note = released.createRegisterStore(dispatcher)[1]({
      init: () => "",
      actions: { write(text) { this.nextState(text); }, wait: () => new Promise((resolve) => (window.release = resolve)) },
    });
    render(html\`<textarea \${bind(note, String, note.actions.write)}></textarea>\`, document.querySelector("main"));
    customElements.define("cup-stepper", CupStepper);
    const { store } = document.body.appendChild(new CupStepper());
    store.actions.edit({ cups: 2 });
    note.actions.wait();
    Object.assign(window, { dispatcher, note, store });`,
  );
  const { page, problems } = await openScript(t, browser, code, "<main></main>");
  await page.locator("textarea").pressSequentially("tea");
  assert.equal(await page.evaluate("release(), dispatcher.settled().then(note.getSnapshot)"), "tea");
  assert.deepEqual([await page.evaluate("dispatcher.reset().then(() => store.getSnapshot().cups)"), problems], [0, []]);
});
