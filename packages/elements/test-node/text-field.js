// What the guides promise of a text field, in Lit and React alike.
import assert from "node:assert/strict";
import { test } from "node:test";
import { bundle, openScript } from "./setup.js";

/** Lets a test hold the queue, end the oldest hold, and have a text refused. */
const controls = `
  const gates = [];
  const other = registerStore({
    init: () => 0,
    follows: { check: profile.actions.rename },
    actions: {
      wait: (gate) => gate.promise,
      check(name) {
        if (name.includes("!")) throw new Error("Refused");
      },
    },
  });
  dispatcherOf(other).onError(() => {});
  window.profile = profile;
  window.hold = () => other.actions.wait(gates[gates.push(Promise.withResolvers()) - 1]);
  window.release = () => {
    gates.shift().resolve();
    return new Promise((resolve) => setTimeout(resolve));
  };`;

/** @param source - A module that shows a field for the `name` of a store called `profile`. */
export function testTextField(browser, source, options) {
  async function open(t) {
    const { code } = await bundle(`import { dispatcherOf } from "lumenflux"; ${source} ${controls}`, options);
    const { page, problems } = await openScript(t, browser, code, "<main></main>");
    const input = page.locator("input");
    await input.focus();
    async function look() {
      assert.deepEqual(problems, []);
      return input.evaluate((field) => [field.value, field.selectionStart, window.profile.getSnapshot().name]);
    }
    const call = (name) => page.evaluate((name) => window[name](), name);
    return { page, keyboard: page.keyboard, look, call };
  }

  test("the guide's text field loses no key and keeps the caret while async actions run", async (t) => {
    const { keyboard, look, call } = await open(t);
    await keyboard.type("ab");
    await keyboard.press("ArrowLeft");
    await call("hold");
    await keyboard.type("1");
    await call("hold");
    await keyboard.type("23");
    assert.deepEqual(await look(), ["a123b", 4, "ab"]);
    await call("release");
    await keyboard.type("4");
    assert.deepEqual(await look(), ["a1234b", 5, "a1b"]);
    await call("release");
    assert.deepEqual(await look(), ["a1234b", 5, "a1234b"]);
  });

  test("the guide's text field follows the store after a refused key and after a change from elsewhere", async (t) => {
    const { page, keyboard, look, call } = await open(t);
    await call("hold");
    await keyboard.type("a!");
    await call("release");
    assert.deepEqual(await look(), ["a", 1, "a"]);
    await page.evaluate(() => window.profile.dispatch("rename", "Ada"));
    assert.deepEqual(await look(), ["Ada", 3, "Ada"]);
  });
}
