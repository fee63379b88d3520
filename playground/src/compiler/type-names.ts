// The names of types and parameters, and their tokens.
import type TS from "typescript-5";
import type { Token } from "./description.ts";
import { ts } from "./typescript.ts";

const { TypeFlags, TypeFormatFlags, ObjectFlags } = ts;

const KEYWORDS =
  /^(any|bigint|boolean|false|never|null|number|object|string|symbol|true|type|typeof|undefined|unknown|void)$/;

export function tokenize(text: string): Token[] {
  return (text.match(/"(?:[^"\\]|\\.)*"|[\w$]+|[^"\w$]+|"/g) ?? []).map((word) => {
    if (word.startsWith('"')) return { text: word, kind: "string" };
    if (/^\d/.test(word)) return { text: word, kind: "number" };
    return /^[\w$]/.test(word) ? { text: word, kind: KEYWORDS.test(word) ? "keyword" : "type" } : { text: word };
  });
}

/** The class or interface that a type is an instance of. */
export function instanceOf(type: TS.Type): TS.Symbol | undefined {
  const flags = type.flags & TypeFlags.Object ? (type as TS.ObjectType).objectFlags : 0;
  return flags & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference) ? type.getSymbol() : undefined;
}

export const nameOf = (type: TS.Type): TS.Symbol | undefined => type.aliasSymbol ?? instanceOf(type);

export function argumentsOf(checker: TS.TypeChecker, type: TS.Type): TS.Type[] {
  const count = (type as Partial<TS.TypeReference>).target?.typeParameters?.length;
  return count ? checker.getTypeArguments(type as TS.TypeReference).slice(0, count) : [];
}

/** A type as the compiler itself would print it. */
export function asWritten(checker: TS.TypeChecker, type: TS.Type): Token[] {
  const flags = TypeFormatFlags.NoTruncation | TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
  return tokenize(checker.typeToString(type, undefined, flags));
}

/** The compiler calls a destructured first parameter `__0`. */
export const nameOfParameter = ({ name }: TS.Symbol): string => (name === "__0" ? "payload" : name);

export const parameterLabel = (name: string, optional: boolean, rest: boolean): Token[] => [
  { text: (rest ? "..." : "") + name, kind: "parameter" },
  { text: optional ? "?: " : ": " },
];
