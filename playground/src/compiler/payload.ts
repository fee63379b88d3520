// Finds the payload of a helper or a handler.
import type TS from "typescript-5";
import type { Field } from "./description.ts";
import { fieldOf } from "./shapes.ts";
import { ts } from "./typescript.ts";

const { TypeFlags } = ts;

const isRest = ({ valueDeclaration }: TS.Symbol): boolean =>
  Boolean((valueDeclaration as TS.ParameterDeclaration | undefined)?.dotDotDotToken);

/** The payload of a helper or a handler, or `undefined` if it takes none. */
export function payloadOf(checker: TS.TypeChecker, helper: TS.Type): Field | undefined {
  const parameter = helper.getCallSignatures()[0]?.parameters[0];
  let type = parameter && checker.getTypeOfSymbol(parameter);
  if (type && isRest(parameter!) && checker.isArrayLikeType(type))
    [type] = checker.getTypeArguments(type as TS.TypeReference);
  return type && !(type.flags & (TypeFlags.Void | TypeFlags.Never)) ? fieldOf(checker, type) : undefined;
}

/** Whether a helper is `(...payload: any[]) => void`, as each one is while its definition has an error. */
export function takesAnything(checker: TS.TypeChecker, helper: TS.Type): boolean {
  const parameter = helper.getCallSignatures()[0]?.parameters[0];
  return parameter !== undefined && isRest(parameter) && checker.isArrayType(checker.getTypeOfSymbol(parameter));
}
