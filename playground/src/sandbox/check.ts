import { PROJECT_PREFIX, type Program } from "../compiler/model.ts";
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

const firstLine = (text: string): string => text.split("\n", 1)[0]!.replaceAll(PROJECT_PREFIX, "./");

/**
 * Runs a program and then its check, out of sight and on empty storage, so that the preview is left as it is.
 * An uncaught error or a warning from the library fails a check that has nothing else to say.
 */
export function runCheck(parent: Element, program: Program, body: string | undefined): Promise<CheckResult> {
  return new Promise((resolve) => {
    function finish(passed: boolean, message: string): void {
      clearTimeout(timer);
      sandbox.remove();
      resolve({ passed, message });
    }
    let warning: string | undefined;
    let error: string | undefined;
    let uncaught: string | undefined;
    function onMessage(message: FromFrame): void {
      if (message.kind === "console") {
        const { level, text } = message;
        if (isWarning(level, text)) warning ??= text;
        else if (level === "error" && text.startsWith("Uncaught")) uncaught ??= firstLine(text);
        else if (level === "error") error ??= firstLine(text);
      }
      if (message.kind !== "checked") return;
      if (message.passed) return finish(!(uncaught ?? warning), uncaught ?? warning ?? "");
      // What a file throws as it loads is the message already. Any other error may well be the cause.
      const cause = [uncaught, error].find((text) => text && !text.includes(firstLine(message.message)));
      finish(false, cause ? `${message.message}\nThe console shows: ${cause}` : message.message);
    }
    const late = `The check had not finished after ${CHECK_SECONDS} seconds.`;
    const timer = setTimeout(() => finish(false, late), CHECK_SECONDS * 1000);
    const sandbox = new Sandbox(parent, {
      program,
      body,
      check: CHECK_FILE,
      begin: () => ({ storage: [], files: new Map(), replay: undefined }),
      scheme: "light",
      onMessage,
      onHalt: ({ text }) => finish(false, text),
    });
    sandbox.frame.className = "lp-checking";
  });
}
