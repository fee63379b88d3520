// Runs of modules in Vite's module runner, on which `ssrLoadModule` and Vitest stand. A module has the same name in
// each run, so a run is told by its async context: an `await` in the module keeps that, and a new run starts without.
import { type Run, type Site, captureStack } from "./site.js";

/** A frame of a V8 stack. */
interface Frame {
  getFunctionName(): string | null;
  getScriptNameOrSourceURL(): string | null | undefined;
  isAsync(): boolean;
}

interface AsyncContext {
  getStore(): Run | undefined;
  enterWith(value: Run): void;
}

declare const process:
  | {
      env?: Record<string, string | undefined>;
      versions?: { deno?: string };
      getBuiltinModule?(name: string): { AsyncLocalStorage: new () => AsyncContext; executionAsyncResource(): object };
    }
  | undefined;

let context: AsyncContext | undefined;

const fileOf = (frame: Frame): string => frame.getScriptNameOrSourceURL() ?? "";

const isOfHost = (frame: Frame): boolean => /^(node:|$)/.test(fileOf(frame));

/** Vite and Vitest set `NODE_ENV`, so a server in production never has its stack read. */
function mayBeUnderVite(): boolean {
  // Deno would ask the user for leave to read the variable.
  if (typeof process === "undefined" || !process.getBuiltinModule || process.versions?.deno) return false;
  return (process.env?.["NODE_ENV"] ?? "production") !== "production";
}

/**
 * Before Node 24 a context is kept on the resource that is running. The first time, that may be the whole process's,
 * from which later runs would inherit it.
 */
function leaveSoon(resource: object, entered: Run): void {
  void Promise.resolve().then(() => {
    const keys = Object.getOwnPropertySymbols(resource).filter((key) => Reflect.get(resource, key) === entered);
    for (const key of keys) Reflect.deleteProperty(resource, key);
  });
}

function runOf(file: string, host: Run["host"]): Run | undefined {
  const hooks = process!.getBuiltinModule!("node:async_hooks");
  context ??= new hooks.AsyncLocalStorage();
  const known = context.getStore();
  if (known?.file === file) return known;
  const started: Run = { file, host };
  try {
    context.enterWith(started);
    leaveSoon(hooks.executionAsyncResource(), started);
  } catch {
    // Some hosts that resemble Node cannot enter a context.
    return undefined;
  }
  return started;
}

export function siteInModuleRunner(): Site | undefined {
  if (!mayBeUnderVite()) return undefined;
  const stack = captureStack((_, frames) => frames);
  const frames = Array.isArray(stack) ? (stack as Frame[]).filter((frame) => !isOfHost(frame)) : [];
  const runner = frames.findIndex((frame) => frame.getFunctionName()?.endsWith("runInlinedModule"));
  const topLevel = frames[runner - 1];
  // A module that is only waiting for the caller has not made the call.
  if (!topLevel || topLevel.isAsync()) return undefined;

  const file = fileOf(topLevel);
  const run = runOf(file, /[\\/]vitest[\\/]dist[\\/]/.test(fileOf(frames[runner]!)) ? "vitest" : "server");
  const library = fileOf(frames[0]!).replace(/hot[\\/]site\.js.*/, "");
  const callers = frames.slice(0, runner).map(fileOf);
  return run && { run, indirect: callers.some((caller) => caller !== file && !caller.startsWith(library)) };
}
