import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { unzipSync } from "fflate";
import { installed } from "../../tools/paths.js";
import { serveFolder } from "../../tools/static-server.js";
import { linkTo, sees, useSite } from "./setup.js";

const open = useSite();

function write(path, make) {
  mkdirSync(dirname(path), { recursive: true });
  make(path);
}

/** Downloads the open project, and builds it outside the checkout with only the packages that its manifest names. */
async function downloadAndOpen({ page, button, running }, context) {
  await running();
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
  assert.equal(scripts.build, "tsc && vite build");
  for (const [program, ...rest] of [["typescript/bin/tsc"], ["vite/bin/vite.js", "build"]]) {
    execFileSync(process.execPath, [installed(program), ...rest], { cwd: folder, encoding: "utf8" });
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
