// Node's own Web Storage is one for the whole process.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, describe, it } from "node:test";
import { root } from "../../../tools/paths.js";
import { findNode, howToGetNode } from "../../../tools/test-node/support/other-node.js";

const folder = mkdtempSync(join(tmpdir(), "lumenflux-server-"));
after(() => rmSync(folder, { recursive: true }));

/** Two requests, each of which adds to its own cart. Gives what each saw in the end. */
const twoRequests = (storage, prelude = "") => `
  import { Dispatcher, defineStore } from "lumenflux";
  import { persist } from "lumenflux/persist";
  ${prelude}
  const cart = defineStore({
    id: "cart",
    init: () => [],
    actions: { add(item) { this.nextState([...this.getState(), item]); } },
  });
  const carts = [];
  for (const item of ["first", "second"]) {
    const store = cart.in(new Dispatcher());
    const saving = persist(store, { key: "cart", storage: ${storage} });
    store.actions.add(item);
    await saving.flush();
    carts.push(store.getState());
  }
  console.log(JSON.stringify(carts));`;

const node26 = findNode(26);
for (const [name, node, flags] of [
  ["the pinned Node, with Web Storage turned on", process.execPath, ["--experimental-webstorage"]],
  ["Node 26", node26, []],
]) {
  describe(name, { skip: !node && howToGetNode(26) }, () => {
    function run(input) {
      const file = `--localstorage-file=${join(mkdtempSync(join(folder, "run-")), "storage")}`;
      const options = { input, cwd: root, encoding: "utf8", stdio: "pipe", timeout: 60_000 };
      return JSON.parse(execFileSync(node, [...flags, file, "--input-type=module"], options));
    }

    for (const storage of ["undefined", "localStorage", "() => globalThis.sessionStorage"]) {
      it(`shares no cart between requests with storage: ${storage}`, () => {
        assert.deepEqual(run(twoRequests(storage)), [["first"], ["second"]]);
      });
    }

    it("is not fooled by the document that Lit's server puts in place", () => {
      const shim = 'import "@lit-labs/ssr/lib/install-global-dom-shim.js"; document.createElement("p");';
      assert.deepEqual(run(twoRequests("undefined", shim)), [["first"], ["second"]]);
    });

    it("uses that storage if it is asked for through an object of one's own", () => {
      const own = `Object.fromEntries(["getItem", "setItem", "removeItem"].map(
        (name) => [name, localStorage[name].bind(localStorage)]))`;
      assert.deepEqual(run(twoRequests(own)), [["first"], ["first", "second"]]);
    });
  });
}
