import { LEVELS, MAX_TEXT, isWarning, type FromFrame, type Level } from "../protocol.ts";
import { later } from "./clock.ts";
import { format } from "./format.ts";
import { causeNow } from "./replay/cause.ts";

export type Log = (level: Level, values: unknown[], stack?: string) => void;

/** How many messages a second are passed on. Errors and the library's warnings count apart, so chatter hides none. */
const ALLOWANCE = { error: 20, warning: 20, other: 100 };

export const clip = (text: string): string => (text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT - 1)}…` : text);

/**
 * Sends console calls and uncaught errors to the page. They do not reach the browser's own console, which a flood
 * would bring to a halt.
 *
 * @param rename - Replaces blob URLs with the names of their modules.
 */
export function captureConsole(send: (message: FromFrame) => void, rename: (text: string) => string): Log {
  // V8 keeps ten frames, and a warning is written further than that from the line that caused it.
  Object.assign(Error, { stackTraceLimit: 40 });
  let left: typeof ALLOWANCE | undefined;
  let dropped = 0;

  function renew(): void {
    if (dropped) send({ kind: "dropped", count: dropped });
    left = undefined;
    dropped = 0;
  }

  const log: Log = (level, values, fallbackStack) => {
    // The log marks a replayed action that no store has. This warning would blame a string in the code.
    if (
      causeNow().sender?.replays &&
      isWarning(level, values[0]) &&
      (values[0] as string).startsWith("Lumenflux (unhandled-action)")
    )
      return;
    if (!left) later(renew, 1000);
    left ??= { ...ALLOWANCE };
    const kind = level === "error" ? "error" : isWarning(level, values[0]) ? "warning" : "other";
    if (left[kind]-- <= 0) return void dropped++;
    const error = values.find((value) => value instanceof Error);
    const stack = `${error?.stack ?? ""}\n${fallbackStack ?? new Error().stack}`;
    send({ kind: "console", level, text: clip(rename(format(values))), stack: clip(rename(stack)) });
  };

  for (const level of LEVELS) console[level] = (...values: unknown[]) => log(level, values);
  for (const name of ["dir", "dirxml", "table", "trace", "group", "groupCollapsed"] as const) {
    console[name] = (...values: unknown[]) => log("log", values);
  }
  console.assert = (holds, ...values: unknown[]) => void (holds || log("error", ["Assertion failed", ...values]));

  addEventListener("error", (event) => {
    event.preventDefault();
    log("error", ["Uncaught", event.error ?? event.message], `${event.filename}:${event.lineno}:${event.colno}`);
  });
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    log("error", ["Uncaught (in promise)", event.reason], "");
  });
  return log;
}
