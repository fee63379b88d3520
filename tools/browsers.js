// Finds the machine's own browsers and starts them for tests. Nothing here downloads one.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const programFiles = [process.env.PROGRAMFILES, process.env["PROGRAMFILES(X86)"], process.env.LOCALAPPDATA];
const onWindows = (path) => programFiles.filter(Boolean).map((folder) => join(folder, path));

/** The first of these programs that is on `PATH`, or else the first of these paths that exists. */
export function findProgram(names, paths = []) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return [...names.flatMap((name) => folders.map((folder) => join(folder, name))), ...paths].find(existsSync);
}

function fromSetting(name) {
  const path = process.env[name];
  if (path && !existsSync(path)) throw new Error(`${name} is set to ${path}, but there is no such file.`);
  return path || undefined;
}

export const findChromium = () =>
  fromSetting("CHROME_PATH") ??
  findProgram(
    ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"],
    [
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      "/Applications/Chromium.app/Contents/MacOS/Chromium",
      ...onWindows("Google/Chrome/Application/chrome.exe"),
    ],
  );

export const findFirefox = () =>
  fromSetting("FIREFOX_PATH") ??
  findProgram(
    ["firefox-esr", "firefox"],
    ["/Applications/Firefox.app/Contents/MacOS/firefox", ...onWindows("Mozilla Firefox/firefox.exe")],
  );

/** WebKitGTK has no headless mode, so its driver counts only together with a virtual display. */
export const findWebKitDriver = () => findProgram(["Xvfb"]) && findProgram(["WebKitWebDriver"]);

/** Keeps Chromium off the network. It refuses to start as root with its sandbox on. */
export const chromiumArguments = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

/** A Playwright `Browser`. */
export async function launchChromium(extraArguments = []) {
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath: findChromium(), args: [...chromiumArguments, ...extraArguments] });
}

/** A Puppeteer `Browser`: Playwright drives only its own patched Firefox. */
export async function launchFirefox() {
  const { launch } = await import("puppeteer-core");
  return launch({ browser: "firefox", executablePath: findFirefox() });
}
