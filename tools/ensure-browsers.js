// Makes sure that the tests have browsers to run in.
import { spawnSync } from "node:child_process";
import { findChromium, findFirefox, findProgram, findWebKitDriver } from "./browsers.js";

const browsers = {
  chromium: {
    find: findChromium,
    packages: ["chromium"],
    advice: [
      "Install Chrome or Chromium:",
      "  Debian:  sudo apt-get install chromium",
      "  Ubuntu:  sudo snap install chromium",
      "  Fedora:  sudo dnf install chromium",
      "  macOS:   brew install --cask google-chrome",
      "  Windows: winget install Google.Chrome",
      "Or set CHROME_PATH to the browser's executable.",
    ].join("\n"),
  },
  firefox: {
    find: findFirefox,
    packages: ["firefox-esr"],
    advice: "Install Firefox (Debian: sudo apt-get install firefox-esr), or set FIREFOX_PATH to its executable.",
  },
  webkit: {
    find: findWebKitDriver,
    packages: ["webkit2gtk-driver", "xvfb"],
    advice: "Install WebKitGTK's driver and Xvfb, on Linux (Debian: sudo apt-get install webkit2gtk-driver xvfb).",
  },
};

/** Tests cannot run without Chromium. The others are required in CI, and skipped with a notice elsewhere. */
const isRequired = (name) => name === "chromium" || !!process.env.CI;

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

/** Returns those of the named browsers that can be used. Throws, saying what to install, if a required one cannot. */
export function ensureBrowsers(names) {
  const missing = names.filter((name) => isRequired(name) && !browsers[name].find());
  if (missing.length) install(missing.flatMap((name) => browsers[name].packages));
  return names.filter((name) => {
    const { find, advice } = browsers[name];
    if (find()) return true;
    if (isRequired(name)) throw new Error(`The tests need ${name}, and none was found.\n${advice}`);
    console.log(`Notice: skipping the tests in ${name}, which was not found. ${advice}`);
    return false;
  });
}
