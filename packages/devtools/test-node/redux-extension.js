// Runs the built Redux DevTools extension. It is made for Manifest V2, which Chromium no longer loads, so its scripts
// get a Manifest V3 around them, and a tab takes the place of the background page. None of them is changed.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { launchWithExtension } from "../../../tools/browsers.js";
import { installed } from "../../../tools/paths.js";
import { temporaryFolder } from "../../../tools/test-node/support/run.js";

const inPages = { matches: ["http://127.0.0.1/*"], run_at: "document_start" };

const MANIFEST = {
  manifest_version: 3,
  name: "Redux DevTools",
  version: "3.1.6",
  action: {},
  commands: {},
  permissions: ["storage", "notifications", "contextMenus"],
  content_scripts: [
    { ...inPages, js: ["content.bundle.js"] },
    { ...inPages, js: ["page.bundle.js"], world: "MAIN" },
  ],
};

const MANIFEST_V2_API = `
  chrome.pageAction = { show() {}, setIcon() {} };
  chrome.runtime.getBackgroundPage = (take) => take(chrome.extension.getViews().find((view) => view.syncOptions));
`;

function wrapExtension() {
  const folder = temporaryFolder();
  cpSync(installed("electron-devtools-vendor/extensions/redux-devtools"), folder, { recursive: true });
  const adapter = '<script src="/manifest-v2.js"></script>';
  const files = {
    "manifest.json": JSON.stringify(MANIFEST),
    "manifest-v2.js": MANIFEST_V2_API,
    "background.html": `${adapter}<script src="/background.bundle.js"></script>`,
    "window.html": readFileSync(join(folder, "window.html"), "utf8").replace("<script", `${adapter}<script`),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** A browser context with the extension, and a function that opens the extension's window in it. */
export async function launchReduxDevtools() {
  const { context, origin } = await launchWithExtension(wrapExtension());
  const background = await context.newPage();
  await background.goto(`${origin}/background.html`);
  async function openMonitor() {
    const monitor = await context.newPage();
    await monitor.goto(`${origin}/window.html#left`);
    return monitor;
  }
  return { context, openMonitor };
}
