// What the page and the sandbox say to each other, over a MessagePort that is made for each run.
import type { StoreDescription } from "../compiler/description.ts";
import { isRecord } from "../project/project.ts";
import type { Action } from "./frame/act.ts";

export type Scheme = "light" | "dark";

export interface Replay {
  /** What the code makes up at random as it loads comes from this. */
  seed: number;
  /** As earlier frames reported them. */
  steps: unknown[];
  stores: Pick<StoreDescription, "address" | "actions">[];
}

/** The one message that is posted to the frame's window. It carries the port. */
export interface Run {
  /** Code by specifier: the project's modules and the libraries that they need. */
  modules: Record<string, string>;
  /** The specifiers to import, in order. */
  entries: string[];
  /** Whether files with a syntax error are left out. */
  isPartial: boolean;
  /** For each guarded site, whether it is a loop. */
  loops: boolean[];
  body: string | undefined;
  storage: [key: string, value: string][];
  /** The files that texts in `storage` refer to, by id. */
  files: Map<string, Blob>;
  scheme: Scheme;
  /** The specifier of a module whose default export checks the project. */
  check: string | undefined;
  replay: Replay | undefined;
}

export type ToFrame =
  /** The frame is about to be replaced, and should save what it has not yet. */
  { kind: "leave" } | { kind: "scheme"; scheme: Scheme } | { kind: "act"; action: Action };

export const LEVELS = ["log", "info", "debug", "warn", "error"] as const;
export type Level = (typeof LEVELS)[number];

/** Whether a console message is one of the library's development warnings. */
export const isWarning = (level: Level, text: unknown): boolean =>
  level === "warn" && typeof text === "string" && /^Lumenflux \([a-z-]+\): /.test(text);

export type FromFrame =
  /** The modules have run as far as they can without waiting. */
  | { kind: "started" }
  /** The body, which is empty at first, has been filled or emptied. */
  | { kind: "body"; isEmpty: boolean }
  | { kind: "console"; level: Level; text: string; stack: string }
  | { kind: "dropped"; count: number }
  | { kind: "runaway"; site: number }
  | { kind: "storage"; entries: Run["storage"] }
  /** A text that is about to be stored refers to this file. */
  | { kind: "file"; id: string; file: Blob }
  /** Comes with a port for `<lumen-devtools>`. */
  | { kind: "dispatcher" }
  /** This many more dispatchers have been made, past the limit of logs. */
  | { kind: "unlogged"; count: number }
  | { kind: "active"; index: number }
  /** The visitor has caused a cycle. With no `step`, the one with this seed has been taken back. */
  | { kind: "step"; seed: number; step?: unknown }
  | { kind: "replayed"; count: number; misfits: number }
  | { kind: "checked"; passed: boolean; message: string };

export const MAX_TEXT = 10_000;
export const MAX_STORAGE = 250_000;
export const MAX_DISPATCHERS = 8;
export const MAX_STEPS = 1000;

const isText = (value: unknown): value is string => typeof value === "string" && value.length <= MAX_TEXT;
const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

export function isStorage(value: unknown): value is Run["storage"] {
  if (!Array.isArray(value) || value.length > MAX_STORAGE) return false;
  let size = 0;
  for (const entry of value as unknown[]) {
    if (!Array.isArray(entry) || entry.length !== 2) return false;
    const [key, text] = entry as unknown[];
    if (typeof key !== "string" || typeof text !== "string") return false;
    size += key.length + text.length;
  }
  return size <= MAX_STORAGE;
}

/** Whether a message is well formed and within bounds. The frame runs anyone's code, so nothing from it is trusted. */
export function isFromFrame(data: unknown): data is FromFrame {
  if (!isRecord(data)) return false;
  switch (data.kind) {
    case "started":
    case "dispatcher":
      return true;
    case "console":
      return LEVELS.includes(data.level as Level) && isText(data.text) && isText(data.stack);
    case "body":
      return typeof data.isEmpty === "boolean";
    case "dropped":
    case "unlogged":
      return isCount(data.count);
    case "runaway":
      return isCount(data.site);
    case "storage":
      return isStorage(data.entries);
    case "file":
      return isText(data.id) && data.file instanceof Blob;
    case "active":
      return isCount(data.index);
    case "step":
      return typeof data.seed === "number";
    case "replayed":
      return isCount(data.count) && isCount(data.misfits);
    case "checked":
      return typeof data.passed === "boolean" && isText(data.message);
    default:
      return false;
  }
}
