import assert from "node:assert/strict";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { entryPoints } from "../../entry-points.js";
import { run } from "../support/run.js";
import { readGuide } from "./guide.js";

const { fences } = readGuide("testing");

/** What follows `npm install` in the guide. */
export const jestInstall = fences
  .find(({ code }) => /^npm install .*jest/.test(code))
  .code.trim()
  .split(" ")
  .slice(2);

const loadsAll = `test.each(${JSON.stringify(entryPoints.map(({ specifier }) => specifier))})("%s loads", (name) => {
  expect(Object.keys(require(name))).not.toEqual([]);
});`;

const ofStore = `
  import { Dispatcher, registerStore } from "lumenflux";
  import { effect } from "lumenflux/effects";
  import { stock } from "./stock.js";

  const note = registerStore({ init: () => "", actions: { write(text) { this.nextState(text); } } });
  const save = effect((body) => fetch("/note", { method: "PUT", body }), { optimistic: note.actions.write, debounce: 300 });

  test("a store commits and rolls back", async () => {
    const dispatcher = new Dispatcher();
    dispatcher.onError(() => {});
    const store = stock.in(dispatcher);
    await store.dispatch("buy", 2);
    await expect(store.dispatch("buy", 2)).rejects.toThrow("Not enough tea");
    expect(store.getSnapshot()).toStrictEqual({ left: 1 });
  });

  test("fake timers control a debounce", async () => {
    jest.useFakeTimers();
    const request = jest.spyOn(globalThis, "fetch").mockResolvedValue(new Response());
    const saved = save("Tea");
    jest.advanceTimersByTime(299);
    expect([note.getSnapshot(), request.mock.calls.length]).toEqual(["Tea", 0]);
    jest.advanceTimersByTime(1);
    await saved;
    expect(request).toHaveBeenCalledTimes(1);
  });`;

const ofElement = `/** @jest-environment jsdom */
  import "./cart-badge.js";
  import { createOutbox } from "lumenflux/outbox";
  import { cart } from "./cart.js";

  test("an element shows a change", async () => {
    const badge = document.body.appendChild(document.createElement("cart-badge"));
    await cart.dispatch("add", "tea");
    await badge.updateComplete;
    expect(badge.shadowRoot.querySelector("output").textContent).toBe("1 unpaid");
  });

  test("an open outbox sends, although jsdom has no IndexedDB, structuredClone or MessageChannel", async () => {
    const outbox = createOutbox([cart]);
    const add = outbox.mutation("add", { apply: cart.actions.add, send: (item) => item });
    await outbox.open("user");
    expect(await Promise.all([add("tea"), add("cake")])).toEqual(["tea", "cake"]);
    outbox.off();
  });`;

export function describeJest(project) {
  describe("Jest in its default mode", () => {
    const write = (name, text) => writeFileSync(join(project, name), text);
    const jest = (...words) =>
      run(process.execPath, ["node_modules/jest/bin/jest.js", "--runInBand", "--cacheDirectory=.jest", ...words], {
        cwd: project,
      });

    before(() => {
      for (const { name, code } of fences) if (name && !name.includes(".test.")) write(name, code);
      for (const name of ["cart.ts", "cart-badge.ts"])
        cpSync(join(import.meta.dirname, "../app", name), join(project, name));
      write("store.test.ts", ofStore + loadsAll);
      write("element.test.ts", ofElement + loadsAll);
    });

    it("runs stores, effects and elements, and loads every entry point, with the guide's recipe", async () => {
      const { ok, stdout, output } = await jest("--json");
      assert.ok(ok, output);
      assert.equal(JSON.parse(stdout).numPassedTests, 4 + 2 * entryPoints.length);
    });

    it("needs that recipe", async () => {
      const { ok, output } = await jest("--config={}", "store");
      assert.equal(ok, false);
      assert.match(output, /node_modules[\\/]lumenflux[\\/]/);
    });
  });
}
