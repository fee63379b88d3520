// Turns a type of strings, such as `${number}px` or `Uppercase<string>`, into a regular expression.
import type TS from "typescript-5";
import { ts } from "./typescript.ts";

const { TypeFlags } = ts;

export interface Template {
  pattern: string;
  sample: string;
}

const CASES: Record<string, Template> = {
  Uppercase: { pattern: "\\P{Changes_When_Uppercased}*", sample: "A" },
  Lowercase: { pattern: "\\P{Changes_When_Lowercased}*", sample: "a" },
  Capitalize: { pattern: "(?:\\P{Changes_When_Uppercased}[^]*)?", sample: "A" },
  Uncapitalize: { pattern: "(?:\\P{Changes_When_Lowercased}[^]*)?", sample: "a" },
};

const quote = (text: string): Template => ({ pattern: text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), sample: text });

/** The primitive under a brand such as `string & { brand: "Id" }`, or else the type itself. */
export function unbranded(type: TS.Type): TS.Type {
  const primitives = type.isIntersection() ? type.types.filter(({ flags }) => !(flags & TypeFlags.Object)) : [];
  return primitives.length === 1 ? primitives[0]! : type;
}

/** Gives `undefined` for a type that no expression describes. */
export function templateOf(type: TS.Type): Template | undefined {
  if (type.flags & (TypeFlags.String | TypeFlags.Any)) return { pattern: "[^]*", sample: "a" };
  if (type.flags & TypeFlags.Number) return { pattern: "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?", sample: "1" };
  if (type.flags & TypeFlags.BigInt) return { pattern: "-?(?:0|[1-9]\\d*)", sample: "1" };
  if (type.flags & TypeFlags.StringMapping) {
    const { symbol, type: inner } = type as TS.StringMappingType;
    return inner.flags & TypeFlags.String ? CASES[symbol.name] : undefined;
  }
  if (!(type.flags & TypeFlags.TemplateLiteral)) return undefined;

  const { texts, types } = type as TS.TemplateLiteralType;
  const holes = types.map((hole) => templateOf(unbranded(hole)));
  if (holes.includes(undefined)) return undefined;
  const parts = texts.flatMap((text, index) => [quote(text), holes[index] ?? quote("")]);
  return { pattern: parts.map((part) => part.pattern).join(""), sample: parts.map((part) => part.sample).join("") };
}
