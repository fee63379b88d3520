import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, linkTo, sees, useSite } from "./setup.js";

const open = useSite();

test("dialogs, a form that is sent and tags with no element each name their cause", async () => {
  const { frame, output } = await open(
    linkTo({
      "a.ts": `import { LitElement, html } from "lit";
        customElements.define("my-form", class extends LitElement {
          render() { return html\`<form><button>Send</button></form><inner-typo></inner-typo>\`; }
        });
        alert("<b>Hello</b>");
        console.log("answers", confirm("Sure?"), prompt("Name?", "tea"), window.open("about:blank"));`,
      "index.html": "<my-form></my-form><my-typo></my-typo><counter></counter>",
    }),
  );
  await frame.getByRole("button", { name: "Send" }).click();
  for (const text of [
    'alert("<b>Hello</b>"): the preview opens no dialog',
    'confirm("Sure?"): the preview opens no dialog or window, so it answered true.',
    "answers true tea null",
    "Call event.preventDefault()",
    "<my-typo> is on the page, but no element has that name. Check its spelling",
    "<inner-typo> is on the page",
    "<counter> is on the page, but no element has that name. A custom element's name has a hyphen.",
  ]) {
    await sees(output, text);
  }
  assert.doesNotMatch(await output.textContent(), /<my-form>|no network/);
});

test("the default style reaches into shadow roots, and any rule of the project overrides it", async () => {
  const { frame } = await open(
    linkTo({
      "a.ts": `import { LitElement, css, html } from "lit";
        customElements.define("a-b", class extends LitElement {
          static styles = css\`:where(.own) { border-radius: 1px; }\`;
          render() { return html\`<button>Plain</button><button class="own">Own</button>\`; }
        });`,
    }),
  );
  const radiusOf = (name) => frame.getByText(name).evaluate((node) => getComputedStyle(node).borderRadius);
  assert.deepEqual([await radiusOf("Plain"), await radiusOf("Own")], ["6px", "1px"]);
});

test("an @import in a stylesheet gets a warning, and the other rules apply", async () => {
  const { frame, output } = await open(
    linkTo({
      "a.ts": 'console.log("ran");',
      "index.html": "<p>Text</p>",
      "imports.css": '@import "./quotes.css"; p { border-radius: 1px; }',
      "quotes.css": '/* @import "a.css"; */ b::after { content: "@import"; }',
    }),
  );
  await sees(output, "ran");
  assert.deepEqual((await output.textContent()).match(/follows no @import, so \S+/g), [
    "follows no @import, so imports.css",
  ]);
  assert.equal(await frame.getByText("Text").evaluate((node) => getComputedStyle(node).borderRadius), "1px");
});

const store = (amount) => `import { registerStore } from "lumenflux";
  export const store = registerStore({ init: () => 0, actions: { add() { this.nextState(this.getState() + ${amount}); } } });
  store.subscribeTo.All((count) => console.log("count", count));`;

for (const [fault, text, message] of [
  ["a syntax error", "const = ;", "Without other.ts, which has a syntax error"],
  ["an import that is gone", 'import { gone } from "./store.js"; gone();', "other.ts could not run."],
  ["an unknown import", 'import "lodash";', 'other.ts could not run. There is no "lodash" to import'],
  ["a throw", 'throw new Error("Thrown");', "Uncaught Error: Thrown"],
]) {
  test(`a store's controls and log work while another file has ${fault}`, async () => {
    const { controls, output, preview, log, write, running, page } = await open(
      linkTo({ "other.ts": text, "store.ts": store(1) }),
    );
    await running();
    await sees(preview, message);
    await controls.getByRole("button", { name: "add" }).click();
    await sees(log.getByRole("option"), "add");
    await page.getByRole("tab", { name: /^store\.ts/ }).click();
    await write(store(7));
    await sees(output, "count 7");
    await eventually(() => output.locator(".lp-error").count(), fault === "a syntax error" ? 0 : 1);
  });
}
