// Runs @web/test-runner's pages in WebKitGTK, one at a time, over WebDriver and on a virtual display.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { findWebKitDriver } from "./browsers.js";
import { findFreePort } from "./free-port.js";

/** Starts a program that ends with this process at the latest. */
function start(program, words, options) {
  const child = spawn(program, words, { stdio: "ignore", ...options });
  process.once("exit", () => child.kill());
  return child;
}

class WebKitLauncher {
  name = "WebKit";
  type = "webdriver";
  concurrency = 1;
  #children = [];
  #origin;
  #session;
  #urls = new Map();

  async #request(method, path, body) {
    const response = await fetch(this.#origin + path, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }

  async #openBrowser() {
    const program = findWebKitDriver();
    if (!program) throw new Error("WebKit needs WebKitWebDriver and Xvfb (Debian: webkit2gtk-driver, xvfb).");

    const display = start("Xvfb", ["-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp"], {
      stdio: ["ignore", "pipe", "ignore"],
    });
    this.#children.push(display);
    const [number] = await Promise.race([once(display.stdout, "data"), once(display.stdout, "end")]);
    if (!number) throw new Error("Xvfb ended without opening a display.");

    const port = await findFreePort();
    const env = { ...process.env, DISPLAY: `:${parseInt(number)}`, GDK_BACKEND: "x11", NO_AT_BRIDGE: "1" };
    const driver = start(program, [`--port=${port}`, "--host=127.0.0.1"], { env });
    this.#children.unshift(driver);
    this.#origin = `http://127.0.0.1:${port}`;
    while (!(await this.#request("GET", "/status").catch(() => false))) {
      if (driver.exitCode !== null) throw new Error(`${program} ended with code ${driver.exitCode}.`);
      await setTimeout(50);
    }
    const { sessionId } = await this.#request("POST", "/session", { capabilities: {} });
    return `/session/${sessionId}`;
  }

  async #visit(url) {
    await this.#request("POST", `${await (this.#session ??= this.#openBrowser())}/url`, { url });
  }

  async startSession(id, url) {
    this.#urls.set(id, url);
    await this.#visit(url);
  }

  /** Performs WebDriver's input actions in the page. */
  async perform(actions) {
    await this.#request("POST", `${await this.#session}/actions`, { actions });
  }

  startDebugSession() {
    throw new Error("WebKit runs on a virtual display: debug in another browser, or with --manual.");
  }

  isActive(id) {
    return this.#urls.has(id);
  }

  getBrowserUrl(id) {
    return this.#urls.get(id);
  }

  async stopSession(id) {
    await this.#visit("about:blank");
    this.#urls.delete(id);
    return {};
  }

  async stop() {
    try {
      if (this.#session) await this.#request("DELETE", await this.#session);
    } finally {
      for (const child of this.#children) child.kill();
    }
  }
}

export const webKitLauncher = () => new WebKitLauncher();
