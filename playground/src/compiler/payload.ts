// Turns a payload's type into the description of a form.
import type TS from "typescript-5";
import type { Field } from "./description.ts";
import { ts } from "./typescript.ts";

const { TypeFlags, SymbolFlags } = ts;

/** Past these a form is harder to fill in than JSON. */
const MAX_DEPTH = 3;
const MAX_FIELDS = 12;

const membersOf = (type: TS.Type): TS.Type[] => (type.isUnion() ? type.types : [type]);

function literalOf(checker: TS.TypeChecker, type: TS.Type): string | number | boolean | null | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
  if (type.flags & TypeFlags.BooleanLiteral) return checker.typeToString(type) === "true";
  return type.flags & TypeFlags.Null ? null : undefined;
}

/** The properties of a type that holds plain data under fixed names. */
function dataProperties(checker: TS.TypeChecker, type: TS.Type): TS.Symbol[] | undefined {
  const parts = type.isIntersection() ? type.types : [type];
  if (!parts.every((part) => part.flags & TypeFlags.Object) || checker.getIndexInfosOfType(type).length) return;
  const properties = type.getProperties();
  const hasMethod = properties.some((property) => checker.getTypeOfSymbol(property).getCallSignatures().length);
  return properties.length && !hasMethod ? properties : undefined;
}

/** A value to start from, in a JSON field. */
function sampleOf(checker: TS.TypeChecker, whole: TS.Type, depth: number): unknown {
  const type = membersOf(checker.getNonNullableType(whole))[0]!;
  const literal = literalOf(checker, type);
  if (literal !== undefined) return literal;
  if (type.flags & TypeFlags.StringLike) return "";
  if (type.flags & TypeFlags.NumberLike) return 0;
  if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection)) || depth > MAX_DEPTH) return null;
  const sample = (inner: TS.Type): unknown => sampleOf(checker, inner, depth + 1);
  if (checker.isArrayType(type) || checker.isTupleType(type)) {
    return checker.getTypeArguments(type as TS.TypeReference).map(sample);
  }
  const required = (dataProperties(checker, type) ?? []).filter(({ flags }) => !(flags & SymbolFlags.Optional));
  return Object.fromEntries(required.map((property) => [property.name, sample(checker.getTypeOfSymbol(property))]));
}

function fieldOf(checker: TS.TypeChecker, whole: TS.Type, depth: number): Field {
  const members = membersOf(whole).filter(({ flags }) => !(flags & (TypeFlags.Undefined | TypeFlags.Void)));
  const base = { optional: members.length < membersOf(whole).length, type: checker.typeToString(whole) };
  const all = (flags: TS.TypeFlags): boolean => members.length > 0 && members.every((type) => type.flags & flags);

  if (all(TypeFlags.BooleanLiteral) && members.length === 2 && !base.optional) return { ...base, kind: "boolean" };
  const options = members.map((type) => literalOf(checker, type));
  if (options.length && options.every((option) => option !== undefined)) return { ...base, kind: "choice", options };
  if (all(TypeFlags.StringLike)) return { ...base, kind: "string" };
  if (all(TypeFlags.NumberLike)) return { ...base, kind: "number" };

  const properties = members.length === 1 && depth < MAX_DEPTH ? dataProperties(checker, members[0]!) : undefined;
  if (properties && properties.length <= MAX_FIELDS) {
    const fields = properties.map((property): [string, Field] => [
      property.name,
      fieldOf(checker, checker.getTypeOfSymbol(property), depth + 1),
    ]);
    return { ...base, kind: "object", fields };
  }
  return { ...base, kind: "json", sample: JSON.stringify(sampleOf(checker, whole, 0)) };
}

const isRest = ({ valueDeclaration }: TS.Symbol): boolean =>
  Boolean((valueDeclaration as TS.ParameterDeclaration | undefined)?.dotDotDotToken);

/** The form for the payload of a helper or a handler, or `undefined` if it takes none. */
export function payloadOf(checker: TS.TypeChecker, helper: TS.Type): Field | undefined {
  const parameter = helper.getCallSignatures()[0]?.parameters[0];
  let type = parameter && checker.getTypeOfSymbol(parameter);
  if (type && isRest(parameter!) && checker.isArrayLikeType(type))
    [type] = checker.getTypeArguments(type as TS.TypeReference);
  return type && !(type.flags & (TypeFlags.Void | TypeFlags.Never)) ? fieldOf(checker, type, 0) : undefined;
}

/** Whether a helper is `(...payload: any[]) => void`, as each one is while its definition has an error. */
export function takesAnything(checker: TS.TypeChecker, helper: TS.Type): boolean {
  const parameter = helper.getCallSignatures()[0]?.parameters[0];
  return parameter !== undefined && isRest(parameter) && checker.isArrayType(checker.getTypeOfSymbol(parameter));
}
