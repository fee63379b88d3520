import assert from "node:assert/strict";
import { test } from "node:test";
import { linkTo, sees, useSite } from "./setup.js";

const open = useSite();

const source = `import { LitElement, html } from "lit";
import { until } from "lit/directives/until.js";
import { registerStore } from "lumenflux";
import { StoreController, bind } from "lumenflux/lit";
import { createOutbox } from "lumenflux/outbox";
import { indexedDBRecords, persist } from "lumenflux/persist";

type Report = { title: string; files: File[] };
const draft = registerStore({ id: "draft", init: (): Report => ({ title: "", files: [] }), actions: {
  name(title: string) { this.nextState({ title }, true); },
  attach(files: File[]) { this.nextState({ files }, true); },
} });
const sent = registerStore({ id: "sent", init: (): Report[] => [], actions: {
  add(report: Report) { this.nextState([...this.getState(), report]); },
} });
const saving = persist(draft, { key: "draft", storage: indexedDBRecords() });
const outbox = createOutbox([sent]);
const submit = outbox.mutation("submit", { apply: sent.actions.add, send: async () => {} });
await outbox.open("reports");

const describe = ({ title, files }: Report) =>
  until(Promise.all(files.map(async (file) => \`\${title} \${file.name} (\${await file.text()})\`)));
customElements.define("report-form", class extends LitElement {
  draft = new StoreController(this, draft);
  sent = new StoreController(this, sent);
  async onSubmit(event: Event) {
    event.preventDefault();
    await saving.flush();
    submit(draft.getState());
  }
  render() {
    return html\`<form @submit=\${this.onSubmit}>
        <input aria-label="Title" \${bind(draft, (state) => state.title, draft.actions.name)} />
        <input aria-label="Files" type="file" \${bind(draft, (state) => state.files, draft.actions.attach)} />
        <button>Send</button>
      </form>
      <output>\${describe(this.draft.value)}</output>
      \${this.sent.value.map((report) => html\`<li>\${describe(report)}</li>\`)}\`;
  }
});`;

test("a form saves and sends a file quietly, and the file lasts until the page is reloaded", async () => {
  const { page, frame, output, preview, button, write, running } = await open(linkTo({ "form.ts": source }));
  const [draft, sent] = [frame.locator("output"), frame.getByRole("listitem")];
  await frame.getByLabel("Title").fill("Leak");
  await frame.getByLabel("Files").setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("drip") });
  await frame.getByRole("button", { name: "Send" }).click();
  await sees(sent, "Leak a.txt (drip)");
  assert.deepEqual(await output.locator(".lp-entry").allTextContents(), []);

  await write(`${source} // An edit`);
  await sees(preview, "Replayed 3 actions");
  await running();
  await sees(sent, "Leak a.txt (drip)");
  assert.equal(await sent.count(), 1);
  assert.equal(await frame.getByLabel("Title").inputValue(), "Leak");

  await button("Run").click();
  await sent.waitFor({ state: "detached" });
  await sees(draft, "Leak a.txt (drip)");
  assert.deepEqual(await output.locator(".lp-entry").allTextContents(), []);

  await page.reload();
  await sees(draft, "Leak a.txt ()");
  await sees(output, "only until the page is reloaded, so a.txt is empty");
});
