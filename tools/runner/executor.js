// Runs jobs as processes, and keeps what they share.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { shareChromium } from "../browsers.js";
import { root } from "../paths.js";

const onWindows = process.platform === "win32";

/** Ends a job's shell and all that it has started. */
function endTree({ pid }) {
  if (onWindows) return void spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
  try {
    // As Ctrl+C does. A program that has started a browser closes it on this signal.
    process.kill(-pid, "SIGINT");
  } catch (error) {
    if (error.code !== "ESRCH") throw error;
  }
}

/** A signal that is aborted when this process is asked to end. Jobs have process groups of their own, and hear nothing. */
export function interruption() {
  const controller = new AbortController();
  for (const name of ["SIGHUP", "SIGINT", "SIGTERM"]) process.on(name, () => controller.abort());
  return controller.signal;
}

export class Executor {
  #browsers;
  #chromium;

  /** @param {string[]} browsers - Those that the machine has. */
  constructor(browsers) {
    this.#browsers = browsers;
  }

  canRun(job) {
    return job.browsers?.some((name) => this.#browsers.includes(name)) ?? true;
  }

  /** Runs a job to its end, or until `signal` is aborted. `output` is what it wrote to both streams. */
  async run(job, signal) {
    const start = performance.now();
    const outcome = await this.#spawn(job, signal).catch((error) => ({ passed: false, output: error.message }));
    return { ...outcome, seconds: (performance.now() - start) / 1000 };
  }

  async close() {
    await (await this.#chromium?.catch(() => {}))?.close();
  }

  async #spawn(job, signal) {
    const env = await this.#environmentOf(job);
    signal.throwIfAborted();
    const child = spawn(job.command, {
      cwd: root,
      env,
      shell: true,
      detached: !onWindows,
      stdio: ["ignore", "pipe", "pipe"],
    });
    let output = "";
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding("utf8").on("data", (text) => (output += text));
    const end = () => endTree(child);
    signal.addEventListener("abort", end);
    const [code] = await once(child, "close").finally(() => signal.removeEventListener("abort", end));
    return { passed: code === 0 && !signal.aborted, output };
  }

  async #environmentOf({ browsers = [], sharesChromium }) {
    const BROWSERS = browsers.filter((name) => this.#browsers.includes(name)).join(",");
    const SHARED_CHROMIUM = sharesChromium ? (await this.#sharedChromium()).wsEndpoint() : undefined;
    return { BROWSERS, ...process.env, SHARED_CHROMIUM, ASTRO_TELEMETRY_DISABLED: "1" };
  }

  /** Starts with the first job that wants it, and again after a crash, which so fails only the jobs that it hit. */
  #sharedChromium() {
    return (this.#chromium ??= shareChromium().then((server) =>
      server.on("close", () => (this.#chromium = undefined)),
    ));
  }
}
