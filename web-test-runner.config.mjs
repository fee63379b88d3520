import { esbuildPlugin } from "@web/dev-server-esbuild";
import { chromeLauncher, puppeteerCore } from "@web/test-runner-chrome";
import { chromiumArguments, findChromium, findFirefox } from "./tools/browsers.js";
import { webKitLauncher } from "./tools/webkit-launcher.js";

const launchers = {
  chromium: () => chromeLauncher({ launchOptions: { executablePath: findChromium(), args: chromiumArguments } }),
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

export default {
  files: ["packages/*/test/**/*.test.{js,ts}", "playground/test/**/*.test.{js,ts}"],
  browsers: (process.env.BROWSERS || "chromium").split(",").map(launcherFor),
  nodeResolve: true,
  plugins: [esbuildPlugin({ ts: true, target: "es2022" })],
  // A page in the background gets no animation frames.
  concurrency: 1,
  concurrentBrowsers: 1,
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 300_000,
  testFramework: { config: { timeout: 30_000 } },
  filterBrowserLogs: ({ args }) => !String(args[0]).startsWith("Lit is in dev mode"),
};
