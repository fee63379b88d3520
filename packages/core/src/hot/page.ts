// Runs of modules in a page. Vite serves each new version of one under a URL with a later `t` in its query.
import { type Run, type Site, captureStack } from "./site.js";
import { checkRun } from "./warnings.js";

declare const document: unknown;
declare const performance: { getEntriesByType(type: string): { name: string }[] };

/** Where Chromium and Firefox go on to list the callers that are only waiting. */
const ASYNC_FRAMES = /^(?:\s*at async |.*\*@)/m;
/** A frame outside any named function, as Chromium, Firefox and Safari write it. */
const TOP_LEVEL = /^(?:\s*at |@|module code@)(https?:.+):\d+:\d+$/;
const VERSION = /([?&])t=(\d+)&?/;

const newest = /* @__PURE__ */ new Map<string, { version: number; run: Run }>();

let isServedByVite = false;

export function siteInPage(): Site | undefined {
  if (typeof document === "undefined") return undefined;
  isServedByVite ||= !!performance.getEntriesByType?.("resource").some(({ name }) => name.endsWith("/@vite/client"));
  if (!isServedByVite) return undefined;

  const frames = String(captureStack()).split(ASYNC_FRAMES)[0]!.split("\n");
  const url = TOP_LEVEL.exec(frames.filter((frame) => /https?:/.test(frame)).at(-1) ?? "")?.[1];
  if (!url) return undefined;
  const version = Number(VERSION.exec(url)?.[2] ?? 0);
  const file = url.replace(VERSION, "$1").replace(/[?&]$/, "");
  if (version > (newest.get(file)?.version ?? -1)) {
    newest.set(file, { version, run: { file, host: "page", check: checkRun(file) } });
  }
  const known = newest.get(file)!;
  // A callback of an earlier version is part of no run.
  return known.version === version ? { run: known.run } : undefined;
}
