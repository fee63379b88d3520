import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { unzipSync } from "fflate";
import { installed } from "../../tools/paths.js";
import { serveFolder } from "../../tools/static-server.js";
import { fixture } from "../test-node/setup.js";
import { linkTo, sees, useSite } from "./setup.js";

const open = useSite();

function write(path, make) {
  mkdirSync(dirname(path), { recursive: true });
  make(path);
}

/** Downloads the open project, and builds it outside the checkout with only the packages that its manifest names. */
async function downloadAndOpen({ page, button }, context, build = "tsc && vite build") {
  const [download] = await Promise.all([page.waitForEvent("download"), button("Download").click()]);
  const temporary = mkdtempSync(join(tmpdir(), "lumenflux-download-"));
  context.after(() => rmSync(temporary, { recursive: true }));
  const archive = join(temporary, "download.zip");
  await download.saveAs(archive);
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(archive)))) {
    write(join(temporary, name), (path) => writeFileSync(path, bytes));
  }

  const folder = join(temporary, "lumenflux-project");
  const { dependencies, devDependencies, scripts } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  for (const [name, range] of Object.entries({ ...dependencies, ...devDependencies })) {
    const target = range.startsWith("file:") ? join(folder, range.slice("file:".length)) : installed(name);
    write(join(folder, "node_modules", name), (path) => symlinkSync(target, path, "junction"));
  }
  const programs = { tsc: "typescript/bin/tsc", vite: "vite/bin/vite.js" };
  assert.equal(scripts.build, build);
  for (const [program, ...rest] of build.split(" && ").map((command) => command.split(" "))) {
    execFileSync(process.execPath, [installed(programs[program]), ...rest], { cwd: folder, encoding: "utf8" });
  }
  const server = await serveFolder(join(folder, "dist"));
  context.after(() => server.close());
  await page.goto(server.url);
}

const mixedProject = {
  "app.tsx": `import { createRoot } from "react-dom/client";
import words from "./data/words.json" with { type: "json" };
import "./card.js";
createRoot(document.querySelector("main")!).render(<h1>{words.title}</h1>);`,
  "card.ts": `import { Task } from "@lit/task";
import { LitElement, html, unsafeCSS } from "lit";
import { body } from "./data/words.json";
import sheet from "./card.css" with { type: "css" };
import text from "./text.css?inline";
customElements.define("my-card", class extends LitElement {
  static styles = [sheet, unsafeCSS(text)];
  task = new Task(this, async () => body, () => []);
  render() { return html\`<p>\${this.task.value}</p>\`; }
});`,
  "data/words.json": '{ "title": "Tea", "body": "Sencha" }',
  "card.css": "p, h1 { order: 1; }",
  "text.css": "p, h1 { z-index: 2; }",
  "page.css": "h1 { flex-grow: 3; }",
  "linked.css": "h1 { flex-shrink: 4; }",
  "index.html": '<link rel="stylesheet" href="linked.css"><main></main><my-card></my-card>',
};

async function triesMixedProject(scope) {
  const stylesOf = (text) =>
    scope.getByText(text, { exact: true }).evaluate((element) => {
      const { order, zIndex, flexGrow, flexShrink } = getComputedStyle(element);
      return [order, zIndex, flexGrow, flexShrink].join(" ");
    });
  assert.equal(await stylesOf("Tea"), "0 auto 3 4");
  assert.equal(await stylesOf("Sencha"), "1 2 0 1");
}

test("a downloaded example type-checks, builds and runs", async (context) => {
  const playground = await open();
  await playground.choose("Examples", /^Checkout/);
  await playground.frame.getByText("In stock").waitFor();
  await downloadAndOpen(playground, context);
  await playground.button("Buy 5").click();
  await playground.page.getByText("Rolled back. You are €10 short.").waitFor();
});

test("a download with no page shows the element that the preview did, decorators and all", async (context) => {
  const source = `import { LitElement, html } from "lit";
import { customElement, property } from "lit/decorators.js";
@customElement("my-greeting")
export class Greeting extends LitElement {
  @property() first = "Hello";
  @property() accessor second = "there";
  firstUpdated() { this.second = "again"; }
  render() { return html\`<p>\${this.first} \${this.second}</p>\`; }
}`;
  const playground = await open(linkTo({ "greeting.ts": source }));
  await playground.frame.getByText("Hello again").waitFor();
  await downloadAndOpen(playground, context);
  await playground.page.getByText("Hello again").waitFor();
});

test("a download with React, JSON and each kind of stylesheet looks as the preview did", async (context) => {
  const playground = await open(linkTo(mixedProject));
  await triesMixedProject(playground.frame);
  await sees(playground.code, "No problems");
  assert.equal(await playground.output.getByText("network").count(), 0);
  await downloadAndOpen(playground, context);
  await triesMixedProject(playground.page);
});

test("a download of code that has never run shows its elements, each once", async (context) => {
  const source = `// <tea-shop> holds the cup.
const showing = (html: string) => class extends HTMLElement {
  connectedCallback() { this.attachShadow({ mode: "open" }).innerHTML = html; }
};
customElements.define("tea-cup", showing("<p>Cup</p>"));
customElements.define(["tea", "shop"].join("-"), showing("<p>Shop</p><tea-cup></tea-cup>"));`;
  const playground = await open(linkTo({ "a.ts": "" }));
  await playground.page.getByLabel("Auto-run").uncheck();
  await playground.page.locator("lumen-playground").evaluate((own, files) => own.open({ files }), { "a.ts": source });
  await sees(playground.preview, "Press Run to start.");
  await downloadAndOpen(playground, context);
  assert.deepEqual(await playground.page.locator("p").allTextContents(), ["Shop", "Cup"]);
});

const wholeDocument = `<!DOCTYPE html>
<html lang="en">
  <head>
    <title>Tea</title>
    <link rel="icon" href="/missing.svg">
    <link rel="stylesheet" href="missing.css">
    <style>h1 { order: 1; }</style>
    <script type="module" src="./main.js"></script>
  </head>
  <body>
    <h1 id="title" id="twice">Tea</h1>
    <img src="./missing.png" alt="">
    <script type="application/json">"Sencha"</script>
    <script>document.querySelector("h1").append(" from the page");</script>
  </body>
</html>`;

test("a download with a whole document as its page runs as the preview did", async (context) => {
  const main = `const { textContent } = document.querySelector('[type="application/json"]')!;
document.querySelector("h1")!.append(": ", JSON.parse(textContent!));`;
  const playground = await open(linkTo({ "main.ts": main, "index.html": wholeDocument }));
  const look = (scope) =>
    scope.getByText("Sencha").evaluate((heading) => [heading.textContent, getComputedStyle(heading).order]);
  assert.deepEqual(await look(playground.frame), ["Tea: Sencha", "1"]);
  await downloadAndOpen(playground, context);
  assert.deepEqual(await look(playground.page), ["Tea: Sencha", "1"]);
});

test("a download of a page with no script builds", async (context) => {
  const playground = await open(linkTo({ "index.html": "<h1>Tea</h1>" }));
  await downloadAndOpen(playground, context, "vite build");
  assert.equal(await playground.page.locator("h1").textContent(), "Tea");
});

test("an S-Flux store with an async init has one fix, after which its download builds", async (context) => {
  const store = fixture("s-flux-store.txt").replace(/init: .*\}\),/, "async init(): State { return { total: 0 }; },");
  const playground = await open(linkTo({ "store.ts": "" }));
  const { page, code, write, running } = playground;
  await running();
  await write(`${store}document.body.append("Registered");`);
  await sees(page.getByRole("status"), 'store.ts now imports from "lumenflux"');
  await sees(code, "1 problem");
  const fixes = code.locator(".lp-fixes").getByRole("button");
  assert.deepEqual(await fixes.allInnerTexts(), ["Replace 'State' with 'Promise<State>'"]);
  await fixes.click();
  await sees(code, "No problems");
  await downloadAndOpen(playground, context);
  await page.getByText("Registered").waitFor();
});

test("signals and Valibot have their types, and run in the preview and in a download", async (context) => {
  const source = `import { SignalWatcher } from "@lit-labs/signals";
import { LitElement, html } from "lit";
import { registerStore } from "lumenflux";
import { toSignal } from "lumenflux/signals";
import { Signal } from "signal-polyfill";
import * as v from "valibot";
const counter = registerStore({ init: () => 1, actions: { add() { this.nextState(this.getState() + 1); } } });
const count = toSignal(counter);
const double = new Signal.Computed(() => v.parse(v.number(), count.get()) * 2);
// @ts-expect-error
const text: string = double.get();
customElements.define("my-double", class extends SignalWatcher(LitElement) {
  render() { return html\`<button @click=\${counter.actions.add}>Double: \${double.get()}</button>\`; }
});`;
  async function tryIt(scope) {
    await scope.getByText("Double: 2").click();
    await scope.getByText("Double: 4").waitFor();
  }
  const playground = await open(linkTo({ "a.ts": source }));
  await tryIt(playground.frame);
  await sees(playground.code.locator(".lp-status"), "No problems");
  await downloadAndOpen(playground, context);
  await tryIt(playground.page);
});
