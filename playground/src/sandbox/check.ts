import type { Program } from "../compiler/model.ts";
import { isWarning, type FromFrame } from "./protocol.ts";
import { Sandbox } from "./sandbox.ts";

export interface CheckResult {
  passed: boolean;
  /** What is wrong or missing. Empty when the check has passed. */
  message: string;
}

/** No file of a project can have this name. */
export const CHECK_FILE = "-check.ts";

const CHECK_SECONDS = 15;

/**
 * Runs a program and then its check, out of sight and on empty storage, so that the preview is left as it is.
 * A warning from the library fails a check that has nothing else to say.
 */
export function runCheck(parent: Element, program: Program, body: string | undefined): Promise<CheckResult> {
  return new Promise((resolve) => {
    function finish(passed: boolean, message: string): void {
      clearTimeout(timer);
      sandbox.remove();
      resolve({ passed, message });
    }
    let warning: string | undefined;
    function onMessage(message: FromFrame): void {
      if (message.kind === "console" && isWarning(message.level, message.text)) warning ??= message.text;
      if (message.kind !== "checked") return;
      if (message.passed && warning) finish(false, warning);
      else finish(message.passed, message.message);
    }
    const late = `The check had not finished after ${CHECK_SECONDS} seconds.`;
    const timer = setTimeout(() => finish(false, late), CHECK_SECONDS * 1000);
    const sandbox = new Sandbox(parent, {
      program,
      body,
      check: CHECK_FILE,
      storage: () => [],
      scheme: "light",
      onMessage,
      onHalt: ({ text }) => finish(false, text),
    });
    sandbox.frame.className = "lp-checking";
  });
}
