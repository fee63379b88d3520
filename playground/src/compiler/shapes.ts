// Turns a type into plain data, from which a form can make a value of it, and against which a value can be checked.
import type TS from "typescript-5";
import type { Field, Member, Shape } from "./description.ts";
import { hasPlainName, isInProject } from "./store-types.ts";
import { templateOf, unbranded } from "./templates.ts";
import { ts } from "./typescript.ts";

const { TypeFlags, SymbolFlags, ElementFlags } = ts;

/** A generic type can unfold for ever without repeating. */
const MAX_DEPTH = 12;
const MAX_OBJECTS = 200;

type Unnamed<Each = Shape> = Each extends Shape ? Omit<Each, "type"> : never;
/** Gives the index of a type's shape. */
type Refer = (type: TS.Type) => number;

function primitiveOf(checker: TS.TypeChecker, type: TS.Type): Unnamed | undefined {
  const { flags } = type;
  if (type.isStringLiteral() || type.isNumberLiteral()) return { kind: "literal", value: type.value };
  if (flags & TypeFlags.BooleanLiteral) return { kind: "literal", value: checker.typeToString(type) === "true" };
  if (flags & TypeFlags.BigIntLiteral) {
    return { kind: "literal", value: checker.typeToString(type).slice(0, -1), bigint: true };
  }
  if (flags & TypeFlags.Null) return { kind: "literal", value: null };
  if (flags & TypeFlags.VoidLike) return { kind: "literal" };
  if (flags & TypeFlags.Boolean) return { kind: "boolean" };
  if (flags & TypeFlags.Number) return { kind: "number" };
  if (flags & TypeFlags.BigInt) return { kind: "bigint" };
  if (flags & TypeFlags.String) return { kind: "string" };
  if (flags & TypeFlags.ESSymbolLike) return { kind: "opaque", what: "a symbol", typeOf: "symbol" };
  if (flags & TypeFlags.Enum) return { kind: "opaque", what: "a computed member of an enum" };
  if (flags & TypeFlags.NonPrimitive) return { kind: "json", takes: "object" };
  // A name that the compiler cannot find is an `any` too, but not this one.
  if (flags & TypeFlags.Unknown || type === checker.getAnyType()) return { kind: "json", takes: "anything" };
  const template = flags & TypeFlags.StringLike ? templateOf(type) : undefined;
  return template && { kind: "string", ...template };
}

function tupleOf(checker: TS.TypeChecker, tuple: TS.TupleTypeReference, refer: Refer): Unnamed {
  const { elementFlags, labeledElementDeclarations: labels } = tuple.target;
  const types = checker.getTypeArguments(tuple);
  const members = elementFlags.map((flags, index): Member => {
    const name = labels?.[index]?.name.getText() ?? String(index);
    return { name, optional: Boolean(flags & ElementFlags.Optional), shape: refer(types[index]!) };
  });
  const at = elementFlags.findIndex((flags) => flags & ElementFlags.Variable);
  if (at < 0) return { kind: "tuple", members };
  return { kind: "tuple", members: members.toSpliced(at, 1), rest: { at, shape: members[at]!.shape } };
}

/** The types of the platform that can be sent to the frame. */
function builtInOf(checker: TS.TypeChecker, type: TS.Type, refer: Refer): Unnamed | undefined {
  if (checker.isTupleType(type)) return tupleOf(checker, type as TS.TupleTypeReference, refer);
  const argument = (index: number): number => refer(checker.getTypeArguments(type as TS.TypeReference)[index]!);
  if (checker.isArrayType(type)) return { kind: "tuple", members: [], rest: { at: 0, shape: argument(0) } };
  const symbol = type.getSymbol();
  switch (symbol && !isInProject(symbol) && symbol.name) {
    case "Date":
      return { kind: "date" };
    case "RegExp":
      return { kind: "regexp" };
    case "Error":
      return { kind: "error" };
    case "Set":
    case "ReadonlySet":
      return { kind: "set", item: argument(0) };
    case "Map":
    case "ReadonlyMap":
      return { kind: "map", key: argument(0), value: argument(1) };
    default:
      return undefined;
  }
}

/** The platform declares each of its classes as an interface and a variable. */
const isClass = (symbol: TS.Symbol | undefined): boolean =>
  Boolean(symbol && symbol.flags & (SymbolFlags.Class | (isInProject(symbol) ? 0 : SymbolFlags.Variable)));

function objectOf(checker: TS.TypeChecker, type: TS.Type, refer: Refer): Unnamed {
  const parts = type.isIntersection() ? type.types : [type];
  if (!parts.every(({ flags }) => flags & (TypeFlags.Object | TypeFlags.NonPrimitive))) {
    return { kind: "opaque", what: "of a type whose values are not known" };
  }
  if (type.getCallSignatures().length || type.getConstructSignatures().length || type.symbol?.name === "Function") {
    return { kind: "opaque", what: "a function", typeOf: "function" };
  }
  const instance = parts.find((part) => isClass(part.getSymbol()));
  if (instance) return { kind: "opaque", what: `an instance of ${instance.symbol.name}`, typeOf: "object" };

  const all = type.getProperties();
  const isOptional = ({ flags }: TS.Symbol): boolean => Boolean(flags & SymbolFlags.Optional);
  if (!all.every((property) => hasPlainName(property) || isOptional(property))) {
    return { kind: "opaque", what: "an object with a symbol for a key" };
  }
  const members = all.filter(hasPlainName).map((property) => ({
    name: property.name,
    optional: isOptional(property),
    shape: refer(checker.getTypeOfSymbol(property)),
  }));
  const indexes = checker
    .getIndexInfosOfType(type)
    .map((info) => ({ key: refer(info.keyType), value: refer(info.type) }));
  return all.length || indexes.length ? { kind: "object", members, indexes } : { kind: "json", takes: "defined" };
}

/** A form starts with the first option: nothing where that is allowed, and `null` only as a last resort. */
const rankOf = ({ flags }: TS.Type): number => (flags & TypeFlags.VoidLike ? -1 : flags & TypeFlags.Null ? 1 : 0);

export function fieldOf(checker: TS.TypeChecker, whole: TS.Type): Field {
  const indexes = new Map([[whole, 0]]);
  const depths = [0];
  const shapes: Shape[] = [];
  let objects = 0;

  function shapeOf(type: TS.Type, depth: number): Unnamed {
    const refer: Refer = (inner) => {
      if (!indexes.has(inner)) indexes.set(inner, depths.push(depth + 1) - 1);
      return indexes.get(inner)!;
    };
    const primitive = primitiveOf(checker, unbranded(type));
    if (primitive) return primitive;
    if (type.isUnion()) {
      return { kind: "union", options: type.types.toSorted((one, other) => rankOf(one) - rankOf(other)).map(refer) };
    }
    if (type.flags & TypeFlags.Never) return { kind: "union", options: [] };
    if (depth > MAX_DEPTH || ++objects > MAX_OBJECTS) return { kind: "opaque", what: "nested too deeply" };
    return builtInOf(checker, type, refer) ?? objectOf(checker, type, refer);
  }

  // The map grows as it is walked, so the types nearest the top come first.
  for (const [type, index] of indexes) {
    const name = checker.typeToString(type, undefined, ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope);
    shapes.push({ type: name, ...shapeOf(type, depths[index]!) });
  }
  return { shapes };
}
