// Makes sure that the tests have browsers to run in.
import { spawnSync } from "node:child_process";
import { findChromium, findFirefox, findProgram } from "./browsers.js";

/** Tests cannot run without Chromium. The others are required in CI, and skipped with a notice elsewhere. */
const browsers = [
  { name: "chromium", find: findChromium, packages: ["chromium"], required: true },
  { name: "firefox", find: findFirefox, packages: ["firefox-esr"], required: !!process.env.CI },
];

const howToInstall = {
  chromium: [
    "  Debian:  sudo apt-get install chromium",
    "  Ubuntu:  sudo snap install chromium",
    "  Fedora:  sudo dnf install chromium",
    "  macOS:   brew install --cask google-chrome",
    "  Windows: winget install Google.Chrome",
    "Or set CHROME_PATH to the browser's executable.",
  ].join("\n"),
  firefox: "Install Firefox (Debian: sudo apt-get install firefox-esr), or set FIREFOX_PATH to its executable.",
};

/** Installs Debian packages where that takes no password: as root, or with sudo in CI. */
function install(packages) {
  const prefix = process.getuid?.() === 0 ? [] : process.env.CI && findProgram(["sudo"]) ? ["sudo", "-n"] : undefined;
  if (!prefix || !findProgram(["apt-get"])) return;
  console.log(`Installing ${packages.join(", ")}`);
  for (const words of [["update"], ["install", "--yes", ...packages]]) {
    const [command, ...rest] = [...prefix, "apt-get", "-qq", ...words];
    spawnSync(command, rest, { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
  }
}

/** Returns the names of the browsers to test in. Throws, saying what to install, if a required one is missing. */
export function ensureBrowsers() {
  const missing = browsers.filter(({ find, required }) => required && !find());
  if (missing.length) install(missing.flatMap(({ packages }) => packages));
  const available = browsers.filter(({ name, find, required }) => {
    if (find()) return true;
    if (required) throw new Error(`The tests need ${name}, and none was found.\n${howToInstall[name]}`);
    console.log(`Notice: skipping the tests in ${name}, which was not found. ${howToInstall[name]}`);
    return false;
  });
  return available.map(({ name }) => name);
}
