import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { spawnSync } from "node:child_process";
import { after, test } from "node:test";
import { launchChromium } from "../../../tools/browsers.js";
import { compilers } from "../../../tools/paths.js";
import { bundle, createProject, openFolder, openScript } from "./setup.js";

const browser = await launchChromium();
after(() => browser.close());

const counter = `{
  id: "counter",
  init: () => 0,
  actions: { increase() { this.nextState(this.getState() + 1); } },
}`;

test("plain elements run with no bundler and no lit, scoped ones too", async (t) => {
  const project = await createProject(t, [], {
    "index.html": `<!doctype html>
      <script type="importmap">{ "imports": {
        "lumenflux": "./node_modules/lumenflux/packages/core/dist/index.js",
        "lumenflux/vanilla": "./node_modules/lumenflux/packages/elements/dist/vanilla.js"
      } }</script>
      <count-button></count-button>
      <section><count-button></count-button></section>
      <script type="module">
        import { defineStore } from "lumenflux";
        import { ControllerHost, DispatcherProvider, StoreController, scoped } from "lumenflux/vanilla";
        const counter = defineStore(${counter});
        new DispatcherProvider(document.querySelector("section"));
        customElements.define("count-button", class extends ControllerHost(HTMLElement) {
          #counter = new StoreController(this, scoped(this, counter));
          render() {
            this.textContent = "Count " + this.#counter.value;
            this.onclick = () => this.#counter.actions.increase();
          }
        });
      </script>`,
  });
  const { page, problems } = await openFolder(t, browser, project);
  await page.getByText("Count 0").last().click();
  assert.deepEqual(await page.locator("count-button").allTextContents(), ["Count 0", "Count 1"]);
  assert.deepEqual(problems, []);
});

const decoratorModes = {
  standard: { accessor: "accessor", flags: [] },
  experimental: { accessor: "", flags: ["--experimentalDecorators", "--useDefineForClassFields", "false"] },
};

for (const [mode, { accessor, flags }] of Object.entries(decoratorModes)) {
  test(`an element with ${mode} decorators compiles and updates`, async (t) => {
    const project = await createProject(t, ["lit"], {
      "main.ts": `
        import { LitElement, html } from "lit";
        import { customElement, property } from "lit/decorators.js";
        import { Dispatcher, defineStore } from "lumenflux";
        import { DispatcherProvider, StoreController, scoped, watch } from "lumenflux/lit";
        const counter = defineStore(${counter});

        @customElement("count-button")
        export class CountButton extends LitElement {
          // Before the properties that it reads, and so before their storage exists.
          #scaled = new StoreController(this, () => this.store, { select: (count) => count * this.scale });
          @property({ type: Number }) ${accessor} scale = 1;
          @property({ attribute: false }) ${accessor} store = counter.in(new Dispatcher());
          scope = new DispatcherProvider(this);
          private own = new StoreController(this, scoped(this, counter));
          increase() {
            this.#scaled.actions.increase();
            this.own.actions.increase();
          }
          override render() {
            const text = html\`\${this.#scaled.value} \${watch(this.store)} \${this.own.value}\`;
            return html\`<button @click=\${this.increase}>\${text}</button>\`;
          }
        }`,
    });
    const options = ["--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022", ...flags];
    const compiler = spawnSync(process.execPath, [compilers[6], ...options, "main.ts"], { cwd: project });
    assert.deepEqual([compiler.status, String(compiler.stdout)], [0, ""]);
    const { code } = await bundle(await readFile(join(project, "main.js"), "utf8"), { resolveDir: project });

    const { page, problems } = await openScript(t, browser, code, '<count-button scale="10"></count-button>');
    await page.getByText("0 0 0").click();
    assert.equal(await page.locator("button").textContent(), "10 1 1");
    await page.locator("count-button").evaluate((element) => (element.scale = 7));
    assert.equal(await page.locator("button").textContent(), "7 1 1");
    assert.deepEqual(problems, []);
  });
}

test("removed elements are garbage-collected while their store and provider live on", async (t) => {
  const { code } = await bundle(`
    import { LitElement, html } from "lit";
    import { defineStore, derive, dispatcher } from "lumenflux";
    import { DispatcherProvider, StoreController, scoped, watch } from "lumenflux/lit";
    import { ControllerHost } from "lumenflux/vanilla";
    const counter = defineStore(${counter});
    const store = counter.in(dispatcher);
    const doubled = derive([store], (count) => count * 2);
    const Plain = ControllerHost(HTMLElement);
    const kinds = {
      "with-controller": class extends LitElement { c = new StoreController(this, doubled, { select: () => this.id }) },
      "with-events": class extends Plain { c = new StoreController(this, store, { events: ["All"] }) },
      "with-watch": class extends LitElement { render() { return html\`\${watch(store, () => this.id)}\`; } },
      "with-scope": class extends LitElement { c = new StoreController(this, scoped(this, counter)) },
      "with-provider": class extends Plain {
        scope = new DispatcherProvider(this);
        c = new StoreController(this, scoped(this, counter));
      },
      // Shows that the test sees a leak when there is one.
      "with-leak": class extends Plain { s = store.subscribeTo.All(() => this.requestUpdate()) },
    };
    const parents = document.querySelectorAll("div");
    new DispatcherProvider(parents[0]);
    const references = [];
    const nextTask = () => new Promise((resolve) => setTimeout(resolve));

    window.addAndRemove = async () => {
      for (const [tag, kind] of Object.entries(kinds)) {
        customElements.define(tag, kind);
        for (let index = 0; index < 200; index++) {
          references.push(new WeakRef(parents[index % 2].appendChild(document.createElement(tag))));
        }
      }
      await nextTask();
      store.actions.increase();
      for (const parent of parents) parent.replaceChildren();
      for (const reference of references) reference.deref().requestUpdate();
      await nextTask();
    };
    window.survivors = () => {
      const counts = {};
      for (const { localName } of references.flatMap((reference) => reference.deref() ?? [])) {
        counts[localName] = (counts[localName] ?? 0) + 1;
      }
      return counts;
    };`);
  const { page, problems } = await openScript(t, browser, code, "<div></div><div></div>");
  await page.evaluate(() => window.addAndRemove());
  let survivors;
  // The DOM and the JavaScript heap can take several rounds to free each other.
  for (let round = 0; round < 20 && Object.keys(survivors ?? {}).length !== 1; round++) {
    await page.requestGC();
    survivors = await page.evaluate(() => window.survivors());
  }
  assert.deepEqual([survivors, problems], [{ "with-leak": 200 }, []]);
});
