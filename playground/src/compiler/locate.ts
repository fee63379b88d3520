// From compiled code back to the TypeScript that it came from.
import { LEAST_UPPER_BOUND, TraceMap, originalPositionFor } from "@jridgewell/trace-mapping";
import type { Place } from "../project/project.ts";
import { PROJECT_PREFIX, type Program } from "./model.ts";

const FRAME = new RegExp(`${PROJECT_PREFIX}([\\w./-]{1,100}):(\\d{1,7}):(\\d{1,7})`, "g");

export function originOf({ file, line, column }: Place, { modules }: Program): Place | undefined {
  if (!Object.hasOwn(modules, file) || line < 1 || column < 1) return undefined;
  const map = new TraceMap(modules[file]!.map);
  const at = { line, column: column - 1 };
  const candidates = [originalPositionFor(map, at), originalPositionFor(map, { ...at, bias: LEAST_UPPER_BOUND })];
  const found = candidates.find((position) => position.line !== null);
  return found && { file, line: found.line, column: found.column + 1 };
}

/** The place of the topmost frame of a stack trace that lies in the project. */
export function locate(stack: string, program: Program): Place | undefined {
  for (const [, file = "", line, column] of stack.matchAll(FRAME)) {
    const place = originOf({ file, line: Number(line), column: Number(column) }, program);
    if (place) return place;
  }
  return undefined;
}
