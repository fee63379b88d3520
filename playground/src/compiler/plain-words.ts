import type TS from "typescript-5";
import { aboutArgument } from "./advice/arguments.ts";
import { aboutDefinition, aboutThis, aboutUnknownName } from "./advice/definitions.ts";
import { aboutMember, aboutUncallable } from "./advice/members.ts";
import { nodeAt, type Adviser } from "./advice/spot.ts";
import { aboutSyntax } from "./advice/syntax.ts";
import { aboutConstant, aboutUnknownValue, aboutValue, aboutWholeState } from "./advice/values.ts";

const mismatch = [aboutDefinition, aboutArgument, aboutValue];

/** By TypeScript's code for the error. The first adviser that has something to say is heard. */
const ADVISERS: Record<number, Adviser[]> = {
  // Cannot find a name.
  2304: [aboutUnknownName],
  2552: [aboutUnknownName],
  18004: [aboutUnknownName],
  // A property does not exist.
  2339: [aboutMember],
  2551: [aboutMember],
  // Not callable.
  2349: [aboutUncallable],
  // `this` is undefined, or has no type.
  2532: [aboutThis],
  2683: [aboutThis],
  // A value or an argument is not assignable, fits no overload, or has too few or too many properties.
  2322: mismatch,
  2345: mismatch,
  2353: mismatch,
  2560: mismatch,
  2740: mismatch,
  2769: mismatch,
  // The wrong number of arguments.
  2554: [aboutArgument],
  // Arithmetic on what is no number.
  2362: [aboutWholeState],
  2365: [aboutWholeState],
  2588: [aboutConstant],
  18046: [aboutUnknownValue],
};

/** What one of TypeScript's commonest errors means to someone who is writing a store. It reads without the message. */
export function inPlainWords(
  diagnostic: TS.Diagnostic,
  source: TS.SourceFile,
  program: TS.Program,
): string | undefined {
  const { code, start = 0 } = diagnostic;
  const node = nodeAt(source, start);
  const [firstSyntaxError] = program.getSyntacticDiagnostics(source);
  // The later ones are mostly the parser finding its feet again.
  if (firstSyntaxError) return firstSyntaxError.start === start ? aboutSyntax(source, start, code) : undefined;
  for (const adviser of ADVISERS[code] ?? []) {
    const advice = adviser(node, program.getTypeChecker());
    if (advice) return advice;
  }
  return undefined;
}
