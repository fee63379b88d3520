// Finds every test file, and says how each one runs. A file that is not noted here runs in `npm test`.
import { globSync } from "node:fs";
import { basename } from "node:path";
import { root } from "../paths.js";

const withFirefox = ["chromium", "firefox"];

/**
 * - `part: "rest"` moves a Node test to `npm run test:rest`.
 * - `browsers` are those that it drives, if not Chromium alone.
 * - `seconds` is roughly how long a slow file takes. The slowest start first, and the watch mode leaves them for last.
 * - Files with the same `lock` never run together.
 * - `plantsFaults` marks a file that makes assertions fail and catches them, which fails any other file.
 */
const notes = {
  "docs-site/e2e/base-path.test.js": { part: "rest", seconds: 60, lock: "astro" },
  "docs-site/e2e/basics.test.js": { seconds: 10 },
  "docs-site/e2e/embedding.test.js": { part: "rest", seconds: 30 },
  "docs-site/e2e/error-search.test.js": { part: "rest", seconds: 30 },
  "docs-site/e2e/pages.test.js": { part: "rest", seconds: 100 },
  "docs-site/e2e/samples.test.js": { part: "rest", seconds: 100 },
  "docs-site/e2e/tables.test.js": { part: "rest", seconds: 20 },
  "docs-site/e2e/todomvc.test.js": { part: "rest", seconds: 30, browsers: withFirefox },
  "docs-site/e2e/tutorial-checks.test.js": { part: "rest", seconds: 90 },
  "docs-site/e2e/tutorials.test.js": { part: "rest", seconds: 60 },
  "docs-site/test-node/sample-stores.test.js": { part: "rest" },
  "examples/board/test-node/interface.test.js": { part: "rest", seconds: 50 },
  "examples/board/test-node/long-columns.test.js": { part: "rest", seconds: 10 },
  "examples/board/test-node/main-job.test.js": { seconds: 18 },
  "examples/board/test-node/offline-copy.test.js": { part: "rest", seconds: 25 },
  "examples/board/test-node/races.test.js": { part: "rest", seconds: 50 },
  "examples/board/test-node/random-session.test.js": { part: "rest", seconds: 45 },
  "examples/board/test-node/start.test.js": { part: "rest" },
  "packages/core/test-node/hot-reload.test.js": { seconds: 25 },
  "packages/core/test-node/hot-reload/beside.test.js": { part: "rest", seconds: 20 },
  "packages/core/test-node/hot-reload/imports.test.js": { part: "rest", seconds: 40 },
  "packages/core/test-node/hot-reload/outbox.test.js": { part: "rest", seconds: 15 },
  "packages/core/test-node/hot-reload/server.test.js": { part: "rest", seconds: 15 },
  "packages/core/test-node/hot-reload/warnings.test.js": { part: "rest", seconds: 10 },
  "packages/core/test-node/model.test.js": { plantsFaults: true },
  "packages/devtools/test-node/map.test.js": { part: "rest", seconds: 30 },
  "packages/devtools/test-node/panel.test.js": { part: "rest", seconds: 30 },
  "packages/devtools/test-node/redux.test.js": { part: "rest", seconds: 30 },
  "packages/devtools/test/trace-properties.test.js": { seconds: 15 },
  "packages/elements/test-node/copies.test.js": { part: "rest", seconds: 70 },
  "packages/elements/test-node/hydration.test.js": { seconds: 10 },
  "packages/extensions/test-node/changes.test.js": { seconds: 5 },
  "packages/extensions/test-node/model-faults.test.js": { part: "rest", seconds: 20, plantsFaults: true },
  "packages/extensions/test-node/model.test.js": { seconds: 10 },
  "packages/extensions/test-node/outbox-model-faults.test.js": { part: "rest", seconds: 20, plantsFaults: true },
  "packages/extensions/test-node/outbox-model.test.js": { seconds: 5 },
  "packages/extensions/test-node/outbox-tabs.test.js": { seconds: 10 },
  "packages/extensions/test-node/outbox-tabs/chromium.test.js": { part: "rest", seconds: 40 },
  "packages/extensions/test-node/outbox-tabs/firefox.test.js": { part: "rest", seconds: 50, browsers: ["firefox"] },
  "packages/extensions/test-node/prerender.test.js": { part: "rest", seconds: 15 },
  "packages/extensions/test-node/tabs-firefox.test.js": { part: "rest", seconds: 15, browsers: ["firefox"] },
  "packages/signals/test-node/tarball.test.js": { part: "rest", seconds: 30 },
  "playground/e2e/appearance.test.js": { part: "rest", seconds: 30 },
  "playground/e2e/checkout.test.js": { part: "rest", seconds: 20 },
  "playground/e2e/controls.test.js": { part: "rest", seconds: 10 },
  "playground/e2e/dev.test.js": { part: "rest", seconds: 50, lock: "astro" },
  "playground/e2e/download.test.js": { part: "rest", seconds: 20 },
  "playground/e2e/drafts.test.js": { part: "rest", seconds: 50 },
  "playground/e2e/editing.test.js": { part: "rest", seconds: 45 },
  "playground/e2e/examples.test.js": { part: "rest", seconds: 30 },
  "playground/e2e/files.test.js": { part: "rest", seconds: 30 },
  "playground/e2e/fixes.test.js": { part: "rest", seconds: 30 },
  "playground/e2e/forms.test.js": { part: "rest", seconds: 10 },
  "playground/e2e/loading.test.js": { part: "rest", seconds: 50 },
  "playground/e2e/main-job.test.js": { seconds: 20 },
  "playground/e2e/preview.test.js": { part: "rest", seconds: 20 },
  "playground/e2e/replay-views.test.js": { part: "rest", seconds: 40 },
  "playground/e2e/replay.test.js": { part: "rest", seconds: 80 },
  "playground/e2e/room.test.js": { part: "rest", seconds: 20 },
  "playground/e2e/sandbox.test.js": { part: "rest", seconds: 120, browsers: withFirefox },
  "playground/e2e/warnings.test.js": { part: "rest", seconds: 25 },
  "playground/test-node/find-stores.test.js": { part: "rest" },
  "playground/test-node/fixes.test.js": { part: "rest", seconds: 10 },
  "playground/test-node/guards.test.js": { seconds: 15 },
  "playground/test-node/payloads.test.js": { part: "rest" },
  "playground/test-node/plain-words.test.js": { part: "rest", seconds: 20 },
  "tools/test-node/astro-checks.test.js": { part: "rest", seconds: 15 },
  "tools/test-node/browser-versions.test.js": { part: "rest", seconds: 10 },
  "tools/test-node/ecosystem.test.js": { part: "rest", seconds: 50 },
  "tools/test-node/git-install.test.js": { part: "rest", seconds: 60 },
  "tools/test-node/recipes.test.js": { part: "rest", seconds: 300 },
  "tools/test-node/tarball.test.js": { seconds: 40 },
};

const isGenerated = (path) => ["node_modules", "dist"].includes(basename(path));

function kindOf(path) {
  const folders = path.split("/");
  if (folders.includes("test")) return "browser";
  return folders.includes("e2e") ? "e2e" : "node";
}

/**
 * The test files of one kind, each with its note: `browser` for what @web/test-runner runs inside a browser, `e2e` for
 * what Node runs against the built site, and `node` for every other one, wherever it is.
 */
export function testFiles(kind) {
  const paths = globSync("**/*.test.{js,mjs,cjs,ts,mts,cts}", { cwd: root, exclude: isGenerated })
    .map((path) => path.replaceAll("\\", "/"))
    .sort();
  const missing = Object.keys(notes).find((path) => !paths.includes(path));
  if (missing) throw new Error(`tools/runner/test-files.js has a note on ${missing}, but there is no such test file.`);
  return paths
    .filter((path) => kindOf(path) === kind)
    .map((path) => ({ path, part: "quick", browsers: ["chromium"], ...notes[path] }));
}
