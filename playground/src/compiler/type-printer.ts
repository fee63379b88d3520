import type TS from "typescript-5";
import type { Place } from "../project/project.ts";
import { isUnion, type List, type Part } from "./layout.ts";
import type { Token } from "./description.ts";
import { placeAt, ts } from "./typescript.ts";

const { TypeFlags, TypeFormatFlags, SymbolFlags, ObjectFlags, SignatureKind } = ts;

/** A generic type can unfold for ever without repeating. Past these limits, a type goes by its name. */
const MAX_DEPTH = 24;
const MAX_TYPES = 20_000;

const KEYWORDS = /^(any|bigint|boolean|false|never|null|number|object|string|symbol|true|undefined|unknown|void)$/;

function tokenize(text: string): Token[] {
  return (text.match(/"(?:[^"\\]|\\.)*"|[\w$]+|[^"\w$]+|"/g) ?? []).map((word) => {
    if (word.startsWith('"')) return { text: word, kind: "string" };
    if (/^\d/.test(word)) return { text: word, kind: "number" };
    return /^[\w$]/.test(word) ? { text: word, kind: KEYWORDS.test(word) ? "keyword" : "type" } : { text: word };
  });
}

/**
 * Prints a type in full. The project's own aliases and interfaces are opened up; classes, and the named types of
 * libraries, such as `Map` or `HTMLElement`, keep their names.
 */
export class TypePrinter {
  readonly #checker: TS.TypeChecker;
  readonly #root: string;
  readonly #open: TS.Type[] = [];
  #printed = 0;

  constructor(checker: TS.TypeChecker, root: string) {
    this.#checker = checker;
    this.#root = root;
  }

  /** Where the project declares a symbol, if it does. */
  placeOf(symbol: TS.Symbol | undefined): Place | undefined {
    const declaration = symbol?.declarations?.find((node) => node.getSourceFile().fileName.startsWith(this.#root));
    const name = declaration && (ts.getNameOfDeclaration(declaration) ?? declaration);
    return name && placeAt(name.getSourceFile(), name.getStart(), this.#root);
  }

  /** @param value - Stands in for the member's printed type. */
  member(symbol: TS.Symbol, place = this.placeOf(symbol), value?: Part[]): List["items"][number] {
    const name = this.#checker.symbolToString(symbol);
    const optional = Boolean(symbol.flags & SymbolFlags.Optional);
    const type = this.#checker.getTypeOfSymbol(symbol);
    const [signature, overload] = type.getCallSignatures();
    const label: Token = { text: name, kind: "member", place };
    if (symbol.flags & SymbolFlags.Method && signature && !overload && !signature.typeParameters) {
      return { name, parts: [label, ...this.#signature(signature, ": ")] };
    }
    return { name, parts: [label, { text: optional ? "?: " : ": " }, ...(value ?? this.print(type, optional))] };
  }

  /** @param optional - Leaves out the `undefined` that a question mark implies. */
  print(type: TS.Type, optional = false): Part[] {
    if (this.#open.includes(type) || this.#open.length > MAX_DEPTH || ++this.#printed > MAX_TYPES) {
      return this.#byName(type);
    }
    this.#open.push(type);
    const parts = this.#expand(type, optional);
    this.#open.pop();
    return parts;
  }

  #expand(type: TS.Type, optional: boolean): Part[] {
    const checker = this.#checker;
    if (type.flags & TypeFlags.EnumLike) return this.#byName(type);
    if (type.isUnion()) return this.#union(type, optional);
    if (type.isIntersection()) return type.types.flatMap((each) => [{ text: " & " }, ...this.#operand(each)]).slice(1);
    if (!(type.flags & TypeFlags.Object)) return this.#byName(type);

    const isReference = (type as TS.ObjectType).objectFlags & ObjectFlags.Reference;
    const typeArguments = isReference ? checker.getTypeArguments(type as TS.TypeReference) : [];
    if (checker.isTupleType(type)) return this.#tuple(type as TS.TupleTypeReference);
    if (checker.isArrayType(type)) {
      const prefix: Token[] = type.symbol.name === "ReadonlyArray" ? [{ text: "readonly ", kind: "keyword" }] : [];
      return [...prefix, ...this.#operand(typeArguments[0]!), { text: "[]" }];
    }
    const flags = type.getSymbol()?.flags ?? 0;
    if (flags & SymbolFlags.Class || (flags & SymbolFlags.Interface && !this.placeOf(type.symbol))) {
      if (!isReference) return this.#byName(type);
      const count = (type as TS.TypeReference).target.typeParameters?.length ?? 0;
      const items = typeArguments.slice(0, count).map((argument) => ({ parts: this.print(argument) }));
      return [{ text: type.symbol.name, kind: "type" }, ...(count ? [{ open: "<", items } as const] : [])];
    }
    return this.#object(type);
  }

  #object(type: TS.Type): Part[] {
    const calls = type.getCallSignatures();
    const constructs = this.#checker.getSignaturesOfType(type, SignatureKind.Construct);
    if (constructs.length || calls.some((signature) => signature.typeParameters)) return this.#byName(type);
    const members = [
      ...this.#checker.getIndexInfosOfType(type).map(({ keyType, type: value }) => ({
        parts: [{ text: "[key: " }, ...this.print(keyType), { text: "]: " }, ...this.print(value)],
      })),
      ...type.getProperties().map((symbol) => this.member(symbol)),
    ];
    if (calls.length === 1 && !members.length) return this.#signature(calls[0]!, " => ");
    return [{ open: "{", items: [...calls.map((call) => ({ parts: this.#signature(call, ": ") })), ...members] }];
  }

  #union(union: TS.UnionType, optional: boolean): Part[] {
    const rank = (type: TS.Type): number =>
      type.flags & TypeFlags.Undefined ? 2 : type.flags & TypeFlags.Null ? 1 : 0;
    const booleans = union.types.filter((type) => type.flags & TypeFlags.BooleanLiteral);
    const members = union.types
      .filter((type) => type !== booleans[1] && !(optional && type.flags & TypeFlags.Undefined))
      .sort((first, second) => rank(first) - rank(second));
    const print = (type: TS.Type): Part[] => {
      if (type === booleans[0] && booleans[1]) return tokenize("boolean");
      return members.length > 1 ? this.#operand(type) : this.print(type);
    };
    const items = members.map((type) => ({ parts: print(type) }));
    return items.length === 1 ? items[0]!.parts : [{ open: "|", items }];
  }

  #tuple(tuple: TS.TupleTypeReference): Part[] {
    const { elementFlags, readonly } = tuple.target;
    const prefix: Token[] = readonly ? [{ text: "readonly ", kind: "keyword" }] : [];
    const items = this.#elements(tuple).map(({ label, parts }, index) => {
      if (label) return { parts: [...label, ...parts] };
      if (elementFlags[index]! & ts.ElementFlags.Variable) return { parts: [{ text: "..." }, ...parts] };
      return { parts: elementFlags[index]! & ts.ElementFlags.Optional ? [...parts, { text: "?" }] : parts };
    });
    return [...prefix, { open: "[", items }];
  }

  #elements(tuple: TS.TupleTypeReference): { label: Token[] | undefined; parts: Part[] }[] {
    const types = this.#checker.getTypeArguments(tuple);
    return tuple.target.elementFlags.map((flags, index) => {
      const optional = Boolean(flags & ts.ElementFlags.Optional);
      const rest = Boolean(flags & ts.ElementFlags.Variable);
      const name = tuple.target.labeledElementDeclarations?.[index]?.name.getText();
      const parts = rest ? [...this.#operand(types[index]!), { text: "[]" }] : this.print(types[index]!, optional);
      return { label: name ? parameterLabel(name, optional, rest) : undefined, parts };
    });
  }

  #signature(signature: TS.Signature, arrow: string): Part[] {
    const checker = this.#checker;
    const items = signature.parameters.flatMap((parameter) => {
      const type = checker.getTypeOfSymbol(parameter);
      const declaration = parameter.valueDeclaration as TS.ParameterDeclaration | undefined;
      const rest = Boolean(declaration?.dotDotDotToken);
      if (rest && checker.isTupleType(type)) {
        return this.#elements(type as TS.TupleTypeReference).map(({ label, parts }, index) => ({
          parts: [...(label ?? parameterLabel(`${parameter.name}_${index}`, false, false)), ...parts],
        }));
      }
      const optional = Boolean(declaration && checker.isOptionalParameter(declaration));
      return { parts: [...parameterLabel(parameter.name, optional, rest), ...this.print(type, optional)] };
    });
    return [{ open: "(", items }, { text: arrow }, ...this.print(signature.getReturnType())];
  }

  /** A type as part of a union, an intersection or an array, in parentheses where it needs them. */
  readonly #operand = (type: TS.Type): Part[] => {
    const parts = this.print(type);
    const loose = parts.some(
      (part) => isUnion(part) || ("text" in part && [" & ", " => ", "readonly "].includes(part.text)),
    );
    return loose ? [{ text: "(" }, ...parts, { text: ")" }] : parts;
  };

  #byName(type: TS.Type): Token[] {
    const flags = TypeFormatFlags.NoTruncation | TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
    return tokenize(this.#checker.typeToString(type, undefined, flags));
  }
}

const parameterLabel = (name: string, optional: boolean, rest: boolean): Token[] => [
  { text: (rest ? "..." : "") + name, kind: "parameter" },
  { text: optional ? "?: " : ": " },
];
