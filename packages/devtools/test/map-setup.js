import { expect } from "chai";
import { createShop } from "./shop.js";
import { attach, mount, serve, textOf, until } from "./setup.js";

/** Adds ways to use the map to what `mount` gives, and opens it. */
export async function openMap(ui) {
  const labels = (selector) => ui.all(selector).map((node) => node.getAttribute("aria-label"));
  await ui.click("Map");
  await until(() => ui.one(".map"));
  return {
    ...ui,
    nodes: () => labels(".node").sort(),
    lit: () => labels(".node.lit").sort(),
    node: (start) => until(() => ui.all(".node").find((node) => node.getAttribute("aria-label").startsWith(start))),
    caption: () => textOf(ui.one(".path")),
    states: () => textOf(ui.one(".states")),
    /** The lines of the text equivalent, by store. */
    text: () =>
      Object.fromEntries(
        ui
          .all(".as-text > ul > li:has(ul)")
          .map((item) => [
            textOf(item.querySelector("code")),
            [...item.querySelectorAll("li")].map((line) => textOf(line).replaceAll(" (in this cycle)", "*")),
          ]),
      ),
    async show(label) {
      const option = await until(() => ui.all("option").find((option) => textOf(option) === label));
      option.selected = true;
      ui.one("select").dispatchEvent(new Event("change"));
      await ui.panel.updateComplete;
    },
  };
}

/** Runs a suite for an application in this realm, and again behind a port. `start` gives it with its panel. */
export function describeMaps(title, suite) {
  for (const remote of [false, true]) {
    describe(`${title}, ${remote ? "through a port" : "local"}`, () =>
      suite((create = createShop) => {
        const app = create();
        if (app.page) attach(app.page);
        const ui = mount(remote ? { port: serve(app.dispatcher).port } : { dispatcher: app.dispatcher });
        return { ...app, ui };
      }));
  }
}

/** Waits until `read` gives what is expected, and fails with the difference if it never does. */
export async function settlesOn(read, expected) {
  await until(() => JSON.stringify(read()) === JSON.stringify(expected)).catch(() => {});
  expect(read()).to.eql(expected);
}

export const isOutlined = (element) => getComputedStyle(element).outlineStyle === "solid";
