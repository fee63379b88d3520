// The map in a production bundle that is split into chunks, with a real keyboard, a worker and React.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { build } from "esbuild";
import { launchChromium } from "../../../tools/browsers.js";
import { root } from "../../../tools/paths.js";
import { serveFolder } from "../../../tools/static-server.js";
import { temporaryFolder } from "../../../tools/test-node/support/run.js";
import { LAYOUTS, addAxe, bundle, focused, press } from "./page.js";

const browser = await launchChromium();
after(() => browser.close());

const show = (create) => `
  import "lumenflux/devtools";
  import { ${create} } from "./packages/devtools/test/shop.js";
  window.app = ${create}();
  document.querySelector("lumen-devtools").dispatcher = app.dispatcher;
  document.querySelector("main").append(app.page);`;

async function open(t, contents, { attributes = "", ...options } = {}) {
  const outdir = temporaryFolder();
  const stdin = { contents, resolveDir: root, loader: "jsx" };
  await build({ stdin, outdir, bundle: true, splitting: true, format: "esm", jsx: "automatic", ...options });
  writeFileSync(
    join(outdir, "index.html"),
    `<!doctype html><html lang="en"><title>Test</title><main><lumen-devtools ${attributes}></lumen-devtools></main>
    <script type="module" src="stdin.js"></script>`,
  );
  const server = await serveFolder(outdir);
  const page = await browser.newPage({ viewport: { width: 1000, height: 700 } });
  const problems = [];
  page.on("pageerror", (error) => problems.push(error));
  page.on("console", (message) => /scheduled an update/.test(message.text()) && problems.push(message.text()));
  t.after(async () => {
    await page.close().then(server.close);
    assert.deepEqual(problems, []);
  });
  await page.goto(server.url);
  const button = (name) => page.getByRole("button", { name, exact: true });
  return { page, button };
}

const outlined = (page, count) =>
  page
    .waitForFunction((count) => {
      const all = [...document.querySelectorAll("main > div *")];
      const found = all.filter((element) => getComputedStyle(element).outlineStyle === "solid");
      return found.length === count && found.map(({ localName }) => localName);
    }, count)
    .then((handle) => handle.jsonValue());

test("a minified bundle fetches the map when it is opened, and has all of it", async (t) => {
  const { page, button } = await open(t, show("createShop"), { minify: true });
  const scripts = () =>
    page.evaluate(() =>
      Promise.all(performance.getEntriesByType("resource").map(async ({ name }) => (await fetch(name)).text())),
    );
  const hasLayoutLibrary = async () => (await scripts()).some((text) => text.includes("network-simplex"));
  await page.evaluate(() => window.app.cart.dispatch("add", "tea"));
  await page.getByText("Updated <cart-row> (1 of 2), <cart-toast>.").waitFor();
  assert.equal(await hasLayoutLibrary(), false);
  await button("Map").click();
  await button("action empty").waitFor();
  await button("element <cart-total>, updated").waitFor();
  assert.equal(await hasLayoutLibrary(), true);
});

test("a map that cannot be fetched says so, and leaves the log", async (t) => {
  const { page, button } = await open(t, show("createShop"));
  await page.route("**/view-*.js", (route) => route.abort());
  await button("Map").click();
  await page.getByRole("alert").getByText("The map could not be loaded").waitFor();
  await page.getByText("No cycles yet").waitFor();
});

test("the keyboard alone follows a path, outlines an element and comes back", async (t) => {
  const { page, button } = await open(t, show("createShop"), {
    attributes: "floating open",
    conditions: ["development"],
  });
  await page.evaluate(() => window.app.cart.dispatch("empty"));
  await button("Map").press("Enter");
  await button("action add").waitFor();
  await button("As text").press("Tab");
  assert.equal(await focused(page), "action empty, in this cycle");
  await press(page, "ArrowDown");
  assert.equal(await focused(page), "action add");
  await press(page, "Home", "ArrowRight", "ArrowRight", "Home", "ArrowRight", "Enter");
  assert.equal(await focused(page), "element <cart-row> ×2");
  assert.deepEqual(await outlined(page, 2), ["cart-row", "cart-row"]);
  await press(page, "Escape");
  await outlined(page, 0);
  assert.equal(await focused(page), "element <cart-row> ×2");
  await press(page, "Tab");
  assert.match(await focused(page), /^cart:/);
  await press(page, "Escape");
  assert.match(await focused(page), /^Devtools/);
});

for (const [layout, attributes] of Object.entries(LAYOUTS)) {
  test(`axe finds nothing in the ${layout} map, its rollback or its text`, async (t) => {
    const { page, button } = await open(t, show("createShop"), { attributes });
    const audit = await addAxe(page);
    await button("Map").click();
    for (const [item, node] of [
      ["tea", "store stock, in this cycle"],
      ["gold", "store stock, failed"],
    ]) {
      await page.evaluate((item) => window.app.cart.actions.add(item), item);
      await button(node).waitFor();
      await audit();
    }
    await button("As text").click();
    await audit();
  });
}

test("in a small panel of 30 stores the lit one comes into view, with no motion if that is asked for", async (t) => {
  const { page, button } = await open(t, show("createOffice"), { attributes: LAYOUTS.small });
  await button("Map").click();
  for (const [reducedMotion, type, store, expected] of [
    ["no-preference", "showToast", "toasts", ["flash", "smooth"]],
    ["reduce", "setTheme", "preferences", ["none", "auto"]],
  ]) {
    await page.emulateMedia({ reducedMotion });
    await page.evaluate((type) => window.app.dispatcher.dispatch({ type }), type);
    const motion = await button(`store ${store}, in this cycle`).evaluate(async (node) => {
      const viewport = node.closest(".viewport");
      await new Promise((resolve) => {
        const onChange = (entries) => entries.some(({ intersectionRatio }) => intersectionRatio > 0.9) && resolve();
        new IntersectionObserver(onChange, { root: viewport, threshold: 0.95 }).observe(node);
      });
      return [
        getComputedStyle(viewport.querySelector("g.lit")).animationName,
        getComputedStyle(viewport).scrollBehavior,
      ];
    });
    assert.deepEqual(motion, expected);
  }
});

test("a worker, which has no DOM, serves its map", async (t) => {
  const worker = await bundle(`
    import { dispatcher, registerStore } from "lumenflux";
    import { serveDevtools } from "lumenflux/devtools/connect";
    import { StoreController } from "lumenflux/vanilla";
    const { port1, port2 } = new MessageChannel();
    serveDevtools(dispatcher, port1);
    postMessage("devtools", { transfer: [port2] });
    const jobs = registerStore({ id: "jobs", init: () => 0, actions: { run() { this.nextState(1); }, stop() {} } });
    class Painter { addController() {} requestUpdate() {} }
    new StoreController(new Painter(), jobs).hostConnected();
    jobs.actions.run();`);
  const { page, button } = await open(
    t,
    `import "lumenflux/devtools";
    const url = URL.createObjectURL(new Blob([${JSON.stringify(worker)}], { type: "text/javascript" }));
    const worker = new Worker(url, { type: "module" });
    worker.onmessage = ({ ports }) => (document.querySelector("lumen-devtools").port = ports[0]);`,
  );
  await button("Map").click();
  await button("action stop").waitFor();
  await button("element Painter, updated").click();
  await page.getByRole("treeitem", { name: "jobs: 1" }).waitFor();
});

const REACT = `
  import "lumenflux/devtools";
  import { registerStore } from "lumenflux";
  import { useStore } from "lumenflux/react";
  import { Component, StrictMode, memo } from "react";
  import { createRoot } from "react-dom/client";
  const votes = registerStore({
    id: "votes",
    init: () => ({ tea: 0, rice: 0 }),
    actions: { vote(item) { this.nextState({ [item]: 1 }, true); } },
  });
  const Row = memo(function Item({ item }) {
    useStore(votes, (state) => typeof state);
    return <li onClick={() => votes.actions.vote(item)}>{item} {useStore(votes, (state) => state[item])}</li>;
  });
  const Total = () => <><b>{useStore(votes, ({ tea, rice }) => tea + rice)}</b> <i>votes</i></>;
  class List extends Component {
    state = { get next() { return this; } };
    render() { return <ul><Row item="tea" /><Row item="rice" /></ul>; }
  }
  const container = document.querySelector("main").appendChild(document.createElement("div"));
  createRoot(container).render(<StrictMode><List /><Total /></StrictMode>);`;

for (const mode of ["development", "production"]) {
  test(`components of React's ${mode} build are named, counted and outlined`, async (t) => {
    const { page, button } = await open(t, REACT, { define: { "process.env.NODE_ENV": JSON.stringify(mode) } });
    await page.getByText("tea 0").click();
    await page.getByText("Updated <Item> (1 of 2), <Total>.").waitFor();
    await button("Map").click();
    await button("element <Item> ×2, updated").click();
    await page.getByRole("button", { pressed: true, name: "<Item>" }).waitFor();
    assert.deepEqual(await outlined(page, 2), ["li", "li"]);
    await press(page, "Escape");
    await outlined(page, 0);
    await button("element <Total>, updated").click();
    assert.deepEqual(await outlined(page, 2), ["b", "i"]);
  });
}
