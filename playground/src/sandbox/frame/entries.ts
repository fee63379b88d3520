// Runs the files of a project, so that one which fails keeps no other from running.
import { PROJECT_PREFIX } from "../../compiler/model.ts";
import { messageOf } from "../../project/project.ts";
import type { Run } from "../protocol.ts";
import type { Log } from "./console.ts";
import { HOOKS } from "./hooks.ts";
import { load } from "./load.ts";

const starter = (name: string, entries: string[]): [string, string][] => [
  [`@begin/${name}`, `${HOOKS}.onEvaluate();`],
  [`@run/${name}`, [`@begin/${name}`, ...entries].map((specifier) => `import ${JSON.stringify(specifier)};`).join("")],
];

/** One module imports all the entries, so that they run in order and none waits on another's top-level await. */
export const startersOf = (entries: string[]): Run["modules"] =>
  Object.fromEntries([...starter("all", entries), ...entries.flatMap((entry) => starter(entry, [entry]))]);

/** An import that does not link has no stack. Its message leaves out the file, and may blame the form of the path. */
function describe(entry: string, error: unknown): unknown[] {
  if (!(error instanceof Error) || error.stack?.includes("blob:", error.message.length)) return ["Uncaught", error];
  const lead = `${entry.slice(PROJECT_PREFIX.length)} could not run.`;
  const [, specifier] = (error instanceof TypeError && /["“']([^"”']+)/.exec(error.message)) || [];
  return [lead, specifier ? `There is no "${specifier}" to import: see the list of problems.` : error];
}

/** Gives the errors, which it has logged. */
export async function runEntries(entries: string[], log: Log): Promise<unknown[]> {
  try {
    await load("@run/all");
    return [];
  } catch {
    // A module keeps its error, so each comes again below.
  }
  const errors: unknown[] = [];
  for (const entry of entries) {
    await load(`@run/${entry}`).catch((error: unknown) => {
      if (errors.some((known) => messageOf(known) === messageOf(error))) return;
      errors.push(error);
      log("error", describe(entry, error), "");
    });
  }
  return errors;
}
