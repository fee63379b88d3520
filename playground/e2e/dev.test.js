// The two dev servers, each with an empty dependency cache, as on the first start after an install.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { stripVTControlCharacters } from "node:util";
import { launchChromium } from "../../tools/browsers.js";
import { installed, root } from "../../tools/paths.js";
import { sees, tryCounter, visit } from "./setup.js";

const servers = {
  "alone under Vite": { folder: "playground", command: [installed("vite/bin/vite.js")], path: "" },
  "in astro dev": { folder: "docs-site", command: ["build/astro.js", "dev", "--ignore-lock"], path: "playground/" },
};

function urlOf(server) {
  return new Promise((resolve, reject) => {
    let output = "";
    server.stdout.on("data", (chunk) => {
      const url = /http:\/\/127\.0\.0\.1:\d+/.exec(stripVTControlCharacters((output += chunk)));
      if (url) resolve(`${url[0]}/`);
    });
    server.on("exit", () => reject(new Error(`The dev server ended:\n${output}`)));
  });
}

for (const [name, { folder, command, path }] of Object.entries(servers)) {
  test(`it works ${name}, with no reload on the first visit`, async (context) => {
    rmSync(join(root, folder, "node_modules/.vite"), { recursive: true, force: true });
    const server = spawn(process.execPath, [...command, "--host", "127.0.0.1", "--port", "0"], {
      cwd: join(root, folder),
      stdio: ["ignore", "pipe", "inherit"],
    });
    const ended = once(server, "exit");
    const browser = await launchChromium();
    context.after(() => (server.kill(), Promise.all([ended, browser.close()])));

    const url = (await urlOf(server)) + path;
    const playground = await visit(browser, url);
    await playground.running();
    await tryCounter(playground);
    await playground.tab("index.html").click();
    await playground.choose("Examples", /^React with useStore/);
    await playground.frame.getByText("Total: €0").waitFor();
    await playground.tab("style.css").click();
    await playground.write("p{top:0}");
    await playground.button("Format style.css").click();
    await sees(playground.code, /top:.0;/);
    await Promise.all([playground.page.waitForEvent("download"), playground.button("Download").click()]);
    assert.equal(playground.requests.filter((request) => request === url).length, 1);
  });
}
