// The frame's only script. It takes one run from the page, prepares the document and imports the project.
import { GUARD, PROJECT_PREFIX } from "../../compiler/model.ts";
import { messageOf } from "../../project/project.ts";
import type { FromFrame, Run, ToFrame } from "../protocol.ts";
import { prepareAction } from "./act.ts";
import { captureConsole, clip } from "./console.ts";
import { createLogger } from "./dispatchers.ts";
import { createGuard, type Clock } from "./guard.ts";
import { HOOKS, type Hooks } from "./hooks.ts";
import { load } from "./load.ts";
import { explainLimits, installModules, mountDefinedElements } from "./page.ts";
import { createStorage } from "./storage.ts";

const defineGlobal = (name: string, value: unknown): void => void Object.defineProperty(window, name, { value });

/** Made before the project runs, which is then free to fake timers. */
function createClock(): Clock {
  const { port1, port2 } = new MessageChannel();
  const waiting: (() => void)[] = [];
  const post = port2.postMessage.bind(port2);
  port1.onmessage = () => waiting.shift()?.();
  return {
    now: performance.now.bind(performance),
    nextTask(callback) {
      post(null);
      waiting[waiting.length] = callback;
    },
  };
}

async function start(run: Run, port: MessagePort): Promise<void> {
  const post = port.postMessage.bind(port);
  const clock = createClock();
  const guard = createGuard(run.loops, clock, {
    // A loop may have added a million nodes, and laying them out would be a freeze of its own.
    onStop: () => (document.documentElement.style.display = "none"),
    onStopped: (site) => post({ kind: "runaway", site } satisfies FromFrame),
  });
  // After a stop every function of the project throws, and those errors would only bury the cause.
  const send = (message: FromFrame, ports: MessagePort[] = []): void => void (guard.stopped || post(message, ports));

  // One module imports them all, so that they run in order and none waits on another's top-level await.
  const rename = installModules({
    ...run.modules,
    "@begin": `${HOOKS}.onEvaluate();`,
    "@main": ["@begin", ...run.entries].map((specifier) => `import ${JSON.stringify(specifier)};`).join(""),
  });
  const log = captureConsole(send, rename);
  explainLimits(log);

  let unsent = false;
  const storage = createStorage(run.storage, (entries) => {
    if (unsent) return;
    unsent = true;
    clock.nextTask(() => {
      unsent = false;
      send({ kind: "storage", entries: [...entries] });
    });
  });
  defineGlobal("localStorage", storage);
  defineGlobal("sessionStorage", createStorage([]));
  defineGlobal(GUARD, Object.freeze(guard));

  let tags: string[] = [];
  const tellStarted = (): void => send({ kind: "started", tags });
  const hooks: Hooks = { onEvaluate: () => clock.nextTask(tellStarted), onDispatcher() {} };
  defineGlobal(HOOKS, hooks);
  const [{ dispatcher }, { serveDevtools }] = await Promise.all([
    load<typeof import("lumenflux")>("lumenflux"),
    load<typeof import("lumenflux/devtools/connect")>("lumenflux/devtools/connect"),
  ]);
  hooks.onDispatcher = createLogger(serveDevtools, send);
  hooks.onDispatcher(dispatcher);

  document.documentElement.style.colorScheme = run.scheme;
  port.onmessage = ({ data }: MessageEvent<ToFrame>) => {
    if (data.kind === "scheme") document.documentElement.style.colorScheme = data.scheme;
    else if (data.kind === "leave") dispatchEvent(new Event("pagehide"));
    else
      void prepareAction(data.action, dispatcher).then(
        (act) => act(),
        (error) => log("warn", [messageOf(error)], ""),
      );
  };

  if (run.body !== undefined) document.body.innerHTML = run.body;
  else {
    const code = run.entries.map((specifier) => run.modules[specifier]).join("\n");
    tags = mountDefinedElements(code);
  }
  if (document.body.querySelector("script")) log("warn", ["Scripts in index.html do not run. Each .ts file does."], "");

  try {
    await load("@main");
    if (!run.check) return;
    await (await load<{ default(): unknown }>(run.check)).default();
    send({ kind: "checked", passed: true, message: "" });
  } catch (error) {
    log("error", ["Uncaught", error], "");
    tellStarted();
    const message = clip(rename(messageOf(error)).replaceAll(PROJECT_PREFIX, "./"));
    if (run.check) send({ kind: "checked", passed: false, message });
  }
}

addEventListener("message", function receive({ source, data, ports: [port] }: MessageEvent<Run>) {
  if (source !== parent || !port) return;
  removeEventListener("message", receive);
  void start(data, port);
});
