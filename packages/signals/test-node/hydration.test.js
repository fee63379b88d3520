// An element under SignalWatcher takes over a server's markup.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { render } from "@lit-labs/ssr";
import { collectResult } from "@lit-labs/ssr/lib/render-result.js";
import { html } from "lit";
import { launchChromium } from "../../../tools/browsers.js";
import { bundle, openScript } from "../../elements/test-node/setup.js";

const browser = await launchChromium();
after(() => browser.close());

const content = await collectResult(render(html`<p>${"served"}</p>`));
const body = `<tea-note><template shadowrootmode="open">${content}</template></tea-note>`.repeat(2);

const client = (state, value) => `
  import "@lit-labs/ssr-client/lit-element-hydrate-support.js";
  import { SignalWatcher, computed } from "@lit-labs/signals";
  import { LitElement, html } from "lit";
  import { dispatcher, registerStore } from "lumenflux";
  import { StoreController } from "lumenflux/lit";
  import { toSignal } from "lumenflux/signals";

  const note = registerStore({ id: "note", init: () => ({ text: "first" }), actions: {} });
  const text = computed(() => toSignal(note).get().text);
  const nextTask = () => new Promise((resolve) => setTimeout(resolve));
  const texts = () => [...document.querySelectorAll("tea-note")].map(({ shadowRoot }) => shadowRoot.textContent).join();

  window.run = async () => {
    await dispatcher.hydrate({ note: { text: "served" } });
    await dispatcher.restore({ note: { text: "${state}" } });
    toSignal(note).get();
    customElements.define("tea-note", class extends SignalWatcher(LitElement) {
      #note = ${value.includes("#note") ? "new StoreController(this, note)" : "undefined"};
      render() { return html\`<p>\${${value}}</p>\`; }
    });
    await nextTask();
    const hydrated = texts();
    await dispatcher.restore({ note: { text: "later" } });
    document.body.append(document.createElement("tea-note"));
    await nextTask();
    return [hydrated, texts()];
  };`;

const cases = {
  "a signal of a changed state": ["saved", "toSignal(note).get().text", "served", true],
  "a computed over it": ["saved", "text.get()", "served", true],
  "a signal of a state equal to the server's": ["served", "text.get()", "served", false],
  "a controller, as the warning advises": ["saved", "this.#note.value.text", "saved", false],
};

for (const [name, [state, value, shown, warns]] of Object.entries(cases)) {
  test(`hydrating from ${name} shows "${shown}", with ${warns ? "one" : "no"} warning`, async (t) => {
    const { code } = await bundle(client(state, value), { conditions: ["development"] });
    const { page, problems } = await openScript(t, browser, code, body);
    assert.deepEqual(await page.evaluate(() => window.run()), [`${shown},${shown}`, "later,later,later"]);
    assert.deepEqual(
      problems.filter((problem) => !problem.startsWith("Lit is in dev mode")).map((problem) => problem.split(",")[0]),
      warns ? ['Lumenflux (hydrating-signal): <tea-note> hydrates from a signal of store "note"'] : [],
    );
  });
}
