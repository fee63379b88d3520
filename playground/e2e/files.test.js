import { test } from "node:test";
import { linkTo, sees, useSite } from "./setup.js";

const open = useSite();

test("files are added, renamed and removed, and a removal can be undone", async () => {
  const { page, button, tab, code, output, write } = await open(linkTo({ "a.ts": 'import "./b.js";' }));
  const name = async (text) => {
    await page.getByLabel("File name").fill(text);
    await page.keyboard.press("Enter");
  };
  await sees(code, "Cannot find module './b.js'");
  await button("Add a file").click();
  await name("A.ts");
  await sees(code, 'There is already a file named "a.ts".');
  await name("c");
  await write('console.log("from the new file");');
  await button("Rename c.ts").click();
  await name("b.ts");
  await sees(output, "from the new file");
  await sees(code, "No problems");

  await button("Remove b.ts").click();
  await sees(code, "Cannot find module './b.js'");
  await button("Undo").click();
  await tab("b.ts").waitFor();
  await sees(code, "No problems");
  await sees(code, /from.the.new.file/);
});

test("every import but React's works, and persistence outlives a run on both storages", async () => {
  const source = `import { derive, registerStore } from "lumenflux";
import { connectReduxDevtools } from "lumenflux/devtools";
import { effect } from "lumenflux/effects";
import { createHistory } from "lumenflux/history";
import { watch } from "lumenflux/lit";
import { indexedDBStorage, persist } from "lumenflux/persist";
import { ControllerHost } from "lumenflux/vanilla";
import { createContext } from "@lit/context";
import { LitElement, html } from "lit";
import { customElement, property } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";

const imports = [derive, connectReduxDevtools, effect, createHistory, watch, ControllerHost, createContext, repeat];
const runs: number[] = [];
for (const storage of [localStorage, indexedDBStorage()]) {
  const store = registerStore({ localActions: true, init: () => 0, actions: { up() { this.nextState(this.getState() + 1); } } });
  await persist(store, { key: "runs", storage }).ready;
  store.actions.up();
  runs.push(store.getState());
}
@customElement("both-spellings")
class Both extends LitElement {
  @property() field = "field";
  @property() accessor other = "accessor";
  render() { return html\`<p>\${this.field} \${this.other} \${imports.filter(Boolean).length} \${runs.join(" ")}</p>\`; }
}`;
  const { frame, code, button, running } = await open(linkTo({ "a.ts": source }));
  await frame.getByText("field accessor 8 1 1").waitFor();
  await sees(code, "No problems");
  await button("Run").click();
  await frame.getByText("field accessor 8 2 2").waitFor();
  await running();
  await button("Reset storage").click();
  await frame.getByText("field accessor 8 1 1").waitFor();
});
