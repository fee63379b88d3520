import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { unzipSync } from "fflate";
import { installed } from "../../tools/paths.js";
import { serveFolder } from "../../tools/static-server.js";
import { linkTo, useSite } from "./setup.js";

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
