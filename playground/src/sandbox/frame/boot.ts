// The frame's only script. It takes one run from the page, prepares the document and imports the project.
import { GUARD, PROJECT_PREFIX } from "../../compiler/model.ts";
import { messageOf } from "../../project/project.ts";
import type { FromFrame, Run, ToFrame } from "../protocol.ts";
import { prepareAction } from "./act.ts";
import { createClock, later } from "./clock.ts";
import { captureConsole, clip } from "./console.ts";
import { createLogs } from "./dispatchers.ts";
import { runEntries, startersOf } from "./entries.ts";
import { createSavedFiles } from "./files.ts";
import { createGuard, type Clock } from "./guard.ts";
import { HOOKS, type Hooks } from "./hooks.ts";
import { explainLimits } from "./limits.ts";
import { load } from "./load.ts";
import { fillBody, installModules, watchBody } from "./page.ts";
import { VISITOR, causeNow, enter, runFor } from "./replay/cause.ts";
import { seeded } from "./replay/chance.ts";
import { Player } from "./replay/player.ts";
import { startRecording } from "./replay/setup.ts";
import type { Step, Untraced } from "./replay/step.ts";
import { createStyler, createTagWatch, forEachRoot } from "./roots.ts";
import { createStorage } from "./storage.ts";

type Send = (message: FromFrame, ports?: MessagePort[]) => void;

/** How long the run before stays on show while a replay catches up with it, in milliseconds. */
const CATCH_UP = 500;

const defineGlobal = (name: string, value: unknown): void => void Object.defineProperty(window, name, { value });

/** Gives the function that sends to the page until the guard stops the code. */
function installGuard(run: Run, port: MessagePort, clock: Clock): Send {
  const post = port.postMessage.bind(port);
  const guard = createGuard(run.loops, clock, {
    // A loop may have added a million nodes, and laying them out would be a freeze of its own.
    onStop: () => (document.documentElement.style.display = "none"),
    onStopped: (site) => post({ kind: "runaway", site } satisfies FromFrame),
  });
  defineGlobal(GUARD, Object.freeze(guard));
  // After a stop every function of the project throws, and those errors would only bury the cause.
  return (message, ports = []) => void (guard.stopped || post(message, ports));
}

function installStorage(run: Run, send: Send, clock: Clock): void {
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
  // An opaque origin may open no database. Where there is no IndexedDB at all, an outbox keeps its queue in memory.
  Reflect.deleteProperty(window, "indexedDB");
}

async function start(run: Run, port: MessagePort): Promise<void> {
  const clock = createClock();
  const send = installGuard(run, port, clock);
  const rename = installModules({ ...run.modules, ...startersOf(run.entries) });
  const log = captureConsole(send, rename);
  watchBody(send);
  explainLimits(log);
  installStorage(run, send, clock);
  const recorder = startRecording(send, clock);
  const [core, { serveDevtools }] = await Promise.all([
    load<typeof import("lumenflux")>("lumenflux"),
    load<typeof import("lumenflux/devtools/connect")>("lumenflux/devtools/connect"),
  ]);

  const { seed = Math.random(), steps = [], stores = [] } = run.replay ?? {};
  const logs = createLogs(serveDevtools, send);
  const loading = { since: clock.now(), random: seeded(seed) };
  const tellStarted = (): void => send({ kind: "started" });
  const hooks: Hooks = {
    onEvaluate() {
      enter(loading);
      if (steps.length) later(tellStarted, CATCH_UP);
      else clock.nextTask(tellStarted);
    },
    onDispatcher(dispatcher) {
      logs.add(dispatcher);
      recorder.addDispatcher(dispatcher, (store) => core.dispatcherOf(store) === dispatcher);
    },
    onHistory: (history) => recorder.addHistory(history),
    onOutbox: (outbox) => recorder.outboxes.add(outbox),
    timeOfStep: () => causeNow().step?.time,
    files: createSavedFiles(run.files, send, log),
  };
  defineGlobal(HOOKS, hooks);
  hooks.onDispatcher(core.dispatcher);

  document.documentElement.style.colorScheme = run.scheme;
  port.onmessage = ({ data }: MessageEvent<ToFrame>) => {
    if (data.kind === "scheme") document.documentElement.style.colorScheme = data.scheme;
    else if (data.kind === "leave") dispatchEvent(new Event("pagehide"));
    else
      void prepareAction(data.action, core.dispatcher).then(
        (act) => runFor(VISITOR, act),
        (error) => log("warn", [messageOf(error)], ""),
      );
  };

  let onLoaded!: (isWhole: boolean) => void;
  forEachRoot(createStyler());
  forEachRoot(createTagWatch(log, new Promise<boolean>((resolve) => (onLoaded = resolve))));
  fillBody(run, log);
  const errors = await runEntries(run.entries, log);
  onLoaded(!errors.length && !run.isPartial);

  if (steps.length) {
    const outcome = await new Player({ core, recorder, clock, mark: logs.mark }, stores).play(
      steps as (Step | Untraced)[],
    );
    if (outcome.count) send({ kind: "replayed", ...outcome });
  }
  if (steps.length || errors.length) clock.nextTask(tellStarted);
  if (!run.check) return;
  try {
    if (errors.length) throw errors[0];
    await (await load<{ default(): unknown }>(run.check)).default();
    send({ kind: "checked", passed: true, message: "" });
  } catch (error) {
    send({ kind: "checked", passed: false, message: clip(rename(messageOf(error)).replaceAll(PROJECT_PREFIX, "./")) });
  }
}

addEventListener("message", function receive({ source, data, ports: [port] }: MessageEvent<Run>) {
  if (source !== parent || !port) return;
  removeEventListener("message", receive);
  void start(data, port);
});
