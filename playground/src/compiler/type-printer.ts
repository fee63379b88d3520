import type TS from "typescript-5";
import type { Place } from "../project/project.ts";
import { flatten, isUnion, type Item, type Part } from "./layout.ts";
import type { Token } from "./description.ts";
import { argumentsOf, asWritten, instanceOf, nameOf, nameOfParameter, parameterLabel, tokenize } from "./type-names.ts";
import { placeAt, ts } from "./typescript.ts";

const { TypeFlags, SymbolFlags, SignatureKind } = ts;

/** A generic type can unfold for ever without repeating. Past these limits, a type goes by its name. */
const MAX_DEPTH = 24;
const MAX_TYPES = 20_000;
const MAX_INSTANTIATIONS = 3;

/** Prints the types of one store. A type that has a name goes by it, and the project's own are spelled out once. */
export class TypePrinter {
  readonly #checker: TS.TypeChecker;
  readonly #root: string;
  readonly #open: TS.Type[] = [];
  /** The project's named types that have come up, and whether each has been spelled out. */
  readonly #mentioned = new Map<TS.Type, boolean>();
  #state: { type: TS.Type; name: Part[] } | undefined;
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

  /**
   * Prints the state in full. From then on it goes by its name, or as `typeof state`.
   *
   * @param twin - A type that is the same but may have a name.
   */
  state(type: TS.Type, twin = type): Part[] {
    const named = [type, twin].find((each) => this.#isOwn(each));
    if (named) this.#mentioned.set(named, true);
    // The name of one of Lumenflux's own states would hide what it holds.
    const isHidden = nameOf(type)?.declarations?.[0]?.getSourceFile().fileName.includes("/lumenflux/");
    const body = named || isHidden ? this.#expand(named ?? type, false) : this.print(type);
    const isLong = body.some((part) => "open" in part && "{|".includes(part.open));
    const name = named ? this.print(named) : isLong ? tokenize("typeof state") : body;
    // A payload that is a `boolean` too has nothing to do with the state.
    if (named || type.flags & TypeFlags.Object) this.#state = { type, name };
    return named ? [...name, { text: " = " }, ...body] : body;
  }

  /** A declaration of each of the project's types that has gone by its name since the last call. */
  spellOut(): Item[] {
    const items: Item[] = [];
    // The map grows as it is walked.
    for (const [type, done] of this.#mentioned) {
      if (done) continue;
      this.#mentioned.set(type, true);
      const name = this.print(type).flatMap(flatten);
      const parts = [...tokenize("type "), ...name, { text: " = " }, ...this.#expand(type, false)];
      items.push({ name: `type ${name.map(({ text }) => text).join("")}`, parts });
    }
    return items;
  }

  call(signature: TS.Signature): Item {
    return { name: "()", parts: this.#signature(signature, ": ") };
  }

  member(symbol: TS.Symbol, place = this.placeOf(symbol)): Item {
    const name = this.#checker.symbolToString(symbol);
    const optional = Boolean(symbol.flags & SymbolFlags.Optional);
    const type = this.#checker.getTypeOfSymbol(symbol);
    const [signature, overload] = type.getCallSignatures();
    const label: Token = { text: name, kind: "member", place };
    if (symbol.flags & SymbolFlags.Method && signature && !overload && !signature.typeParameters) {
      return { name, parts: [label, ...this.#signature(signature, ": ")] };
    }
    return { name, parts: [label, { text: optional ? "?: " : ": " }, ...this.print(type, optional)] };
  }

  /** @param optional - Leaves out the `undefined` that a question mark implies. */
  print(type: TS.Type, optional = false): Part[] {
    if (type === this.#state?.type) return this.#state.name;
    if (this.#open.includes(type) || this.#open.length > MAX_DEPTH || ++this.#printed > MAX_TYPES) {
      return asWritten(this.#checker, type);
    }
    this.#open.push(type);
    const parts = this.#mention(type) ?? this.#expand(type, optional);
    this.#open.pop();
    return parts;
  }

  /** Whether a type is an alias or an interface of the project's. */
  #isOwn(type: TS.Type): boolean {
    const symbol = nameOf(type);
    return Boolean(symbol && !(symbol.flags & (SymbolFlags.Class | SymbolFlags.Enum)) && this.placeOf(symbol));
  }

  /** The name of a type, if it has one. */
  #mention(type: TS.Type): Part[] | undefined {
    const symbol = nameOf(type);
    if (!symbol || (!type.aliasSymbol && this.#checker.isArrayType(type))) return undefined;
    if (this.#isOwn(type) && !this.#mentioned.has(type)) {
      const kin = [...this.#mentioned.keys()].filter((other) => nameOf(other) === symbol);
      if (kin.length < MAX_INSTANTIATIONS) this.#mentioned.set(type, false);
    }
    return this.#reference(symbol, type.aliasSymbol ? type.aliasTypeArguments : argumentsOf(this.#checker, type));
  }

  #reference(symbol: TS.Symbol, typeArguments: readonly TS.Type[] = []): Part[] {
    const name: Token = { text: symbol.name, kind: "type", place: this.placeOf(symbol) };
    const items = typeArguments.map((argument) => ({ parts: this.print(argument) }));
    return items.length ? [name, { open: "<", items }] : [name];
  }

  #expand(type: TS.Type, optional: boolean): Part[] {
    const checker = this.#checker;
    if (type.flags & TypeFlags.EnumLike) return asWritten(this.#checker, type);
    if (type.isUnion()) return this.#union(type, optional);
    if (type.isIntersection()) return type.types.flatMap((each) => [{ text: " & " }, ...this.#operand(each)]).slice(1);
    if (!(type.flags & TypeFlags.Object)) return asWritten(this.#checker, type);

    if (checker.isTupleType(type)) return this.#tuple(type as TS.TupleTypeReference);
    if (checker.isArrayType(type)) {
      const prefix: Token[] = type.symbol.name === "ReadonlyArray" ? [{ text: "readonly ", kind: "keyword" }] : [];
      return [...prefix, ...this.#operand(checker.getTypeArguments(type as TS.TypeReference)[0]!), { text: "[]" }];
    }
    // An alias of a class or of a library's interface, such as `type Prices = Map<string, number>`.
    const symbol = instanceOf(type);
    if (symbol && (symbol.flags & SymbolFlags.Class || !this.placeOf(symbol)))
      return this.#reference(symbol, argumentsOf(this.#checker, type));
    return this.#object(type);
  }

  #object(type: TS.Type): Part[] {
    const calls = type.getCallSignatures();
    const constructs = this.#checker.getSignaturesOfType(type, SignatureKind.Construct);
    if (constructs.length || calls.some((signature) => signature.typeParameters)) return asWritten(this.#checker, type);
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
    // Adding `null` to a named union leaves only its members, and taking it away again finds the name.
    const core = this.#checker.getNonNullableType(union);
    const types = core !== union && nameOf(core) ? [core, ...union.types.filter(rank)] : union.types;
    const booleans = types.filter((type) => type.flags & TypeFlags.BooleanLiteral);
    const members = types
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
      return { parts: [...parameterLabel(nameOfParameter(parameter), optional, rest), ...this.print(type, optional)] };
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
}
