import { LEAST_UPPER_BOUND, TraceMap, originalPositionFor } from "@jridgewell/trace-mapping";
import { PROJECT_PREFIX, type Program } from "../compiler/model.ts";
import type { Place } from "../project/project.ts";

const FRAME = new RegExp(`${PROJECT_PREFIX}([\\w./-]{1,100}):(\\d{1,7}):(\\d{1,7})`, "g");

/** The TypeScript line of the topmost frame of a stack trace that lies in the project. */
export function locate(stack: string, { modules }: Program): Place | undefined {
  for (const [, file = "", line, column] of stack.matchAll(FRAME)) {
    if (!Object.hasOwn(modules, file) || Number(line) < 1) continue;
    const map = new TraceMap(modules[file]!.map);
    const at = { line: Number(line), column: Math.max(Number(column) - 1, 0) };
    const found = [originalPositionFor(map, at), originalPositionFor(map, { ...at, bias: LEAST_UPPER_BOUND })].find(
      (position) => position.line !== null,
    );
    if (found) return { file, line: found.line, column: found.column + 1 };
  }
  return undefined;
}
