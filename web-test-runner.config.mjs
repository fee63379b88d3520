import { esbuildPlugin } from "@web/dev-server-esbuild";
import { chromeLauncher, puppeteerCore } from "@web/test-runner-chrome";
import { chromiumArguments, findChromium, findFirefox } from "./tools/browsers.js";
import { findFreePort } from "./tools/free-port.js";
import { realInput } from "./tools/real-input.js";
import { testFiles } from "./tools/runner/test-files.js";
import { webKitLauncher } from "./tools/webkit-launcher.js";

/** With these features, Chromium sets up a new process or frame for each file, which takes longer than most files do. */
const args = [...chromiumArguments, "--disable-back-forward-cache", "--disable-features=RenderDocument"];

const launchers = {
  chromium: () => chromeLauncher({ launchOptions: { executablePath: findChromium(), args } }),
  firefox: () =>
    chromeLauncher({
      puppeteer: puppeteerCore,
      launchOptions: { browser: "firefox", executablePath: findFirefox(), args: [] },
    }),
  webkit: webKitLauncher,
};

function launcherFor(name) {
  if (Object.hasOwn(launchers, name)) return launchers[name]();
  throw new Error(`BROWSERS names "${name}". It takes a list of: ${Object.keys(launchers).join(",")}.`);
}

/** Adds the import at a test file's end, so that its lines keep their numbers. */
const swallowedAssertions = {
  name: "swallowed-assertions",
  transform: ({ path, body }) =>
    /\.test\.\w+$/.test(path) ? `${body}\nimport "/tools/swallowed-assertions/browser.js";` : undefined,
};

export default {
  files: testFiles("browser").map(({ path }) => path),
  // Two runners that start together would both take the default.
  port: await findFreePort(),
  browsers: (process.env.BROWSERS || "chromium").split(",").map(launcherFor),
  nodeResolve: true,
  plugins: [esbuildPlugin({ ts: true, target: "es2022" }), swallowedAssertions, realInput],
  // A page in the background gets no animation frames.
  concurrency: 1,
  concurrentBrowsers: 1,
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 300_000,
  testFramework: { config: { timeout: 30_000 } },
  // Tests make on purpose the mistakes that the development build warns of.
  filterBrowserLogs: ({ args }) => !/^(Lit is in dev mode|Lumenflux \()/.test(String(args[0])),
};
