// Checks a value against a payload's type. It runs in the frame too, so it imports nothing of the compiler.
import type { Field, Member, Shape } from "./description.ts";

/** Past this many checks, a value is too large to tell. */
const MAX_STEPS = 200_000;

interface Fault {
  path: string;
  shape: Shape;
  value: unknown;
}

/** A part of a value, and the shape that it should have. */
type Part = [value: unknown, shape: number, path: string];

const isObject = (value: unknown): value is Record<string, unknown> => Object(value) === value;

export const literalOf = ({ value, bigint }: Shape & { kind: "literal" }): unknown =>
  bigint ? BigInt(value as string) : value;

const BUILT_INS = { date: Date, regexp: RegExp, set: Set, map: Map, tuple: Array };

/** Whether a value is of the right sort, whatever it holds. */
function looksRight(value: unknown, shape: Exclude<Shape, { kind: "union" }>): boolean {
  switch (shape.kind) {
    case "string":
      return typeof value === "string" && (!shape.pattern || new RegExp(`^${shape.pattern}$`, "u").test(value));
    case "number":
    case "bigint":
    case "boolean":
      return typeof value === shape.kind;
    case "literal":
      return value === literalOf(shape);
    case "error":
      return isObject(value) && typeof value.name === "string" && typeof value.message === "string";
    case "json":
      return shape.takes === "object" ? isObject(value) : shape.takes === "anything" || (value ?? null) !== null;
    case "opaque":
      return shape.typeOf === "object" ? isObject(value) : !shape.typeOf || typeof value === shape.typeOf;
    case "object": {
      // With no member to miss, a Map would pass for a record.
      const demanding = shape.members.some(({ optional }) => !optional);
      return isObject(value) && (demanding || !Object.values(BUILT_INS).some((type) => value instanceof type));
    }
    case "tuple": {
      if (!Array.isArray(value) || value.length < shape.members.filter(({ optional }) => !optional).length)
        return false;
      return Boolean(shape.rest) || value.length <= shape.members.length;
    }
    default:
      return value instanceof BUILT_INS[shape.kind];
  }
}

function elementsOf(items: unknown[], { members, rest }: Shape & { kind: "tuple" }, path: string): Part[] {
  const extra = items.length - members.length;
  return Array.from(items, (item, index) => {
    if (!rest || index < rest.at) return [item, members[index]!.shape, `${path}[${index}]`];
    return [item, index < rest.at + extra ? rest.shape : members[index - extra]!.shape, `${path}[${index}]`];
  });
}

function findFault(whole: unknown, { shapes }: Field): Fault | undefined {
  /** For each shape, the values that are being checked against it, since a value may hold itself. */
  const open = shapes.map(() => new Set<unknown>());
  let steps = 0;

  function propertiesOf(object: Record<string, unknown>, shape: Shape & { kind: "object" }, path: string): Part[] {
    const isTag = (member: Member): number => Number(shapes[member.shape]!.kind === "literal");
    const covers = (key: number, name: string): boolean =>
      shapes[key]!.kind === "number" ? String(Number(name)) === name : !check([name, key, path]);
    // A wrong tag tells more than what follows from it.
    const members = shape.members.toSorted((one, other) => isTag(other) - isTag(one));
    const indexed = shape.indexes.flatMap(({ key, value }) =>
      Object.keys(object)
        .filter((name) => covers(key, name))
        .map((name) => ({ name, optional: false, shape: value })),
    );
    // An optional member such as `valueOf` is not there for being inherited.
    const present = members.filter(({ name, optional }) => !optional || object[name] !== Reflect.get({}, name));
    return [...present, ...indexed].map(({ name, shape: inner }) => [object[name], inner, `${path}.${name}`]);
  }

  function partsOf(value: unknown, shape: Shape, path: string): Part[] {
    switch (shape.kind) {
      case "object":
        return propertiesOf(value as Record<string, unknown>, shape, path);
      case "tuple":
        return elementsOf(value as unknown[], shape, path);
      case "set":
        return [...(value as Set<unknown>)].map((item, index) => [item, shape.item, `${path}[${index}]`]);
      case "map":
        return [...(value as Map<unknown, unknown>)].flatMap(([key, item], index): Part[] => [
          [key, shape.key, `${path}[${index}].key`],
          [item, shape.value, `${path}[${index}].value`],
        ]);
      default:
        return [];
    }
  }

  function check([value, index, path]: Part): Fault | undefined {
    const shape = shapes[index]!;
    if (++steps > MAX_STEPS || open[index]!.has(value)) return undefined;
    const here = { path, shape, value };
    if (shape.kind === "union") {
      const faults: (Fault | undefined)[] = [];
      if (shape.options.some((option) => !faults[faults.push(check([value, option, path])) - 1])) return undefined;
      const close = faults.filter((fault) => fault!.path !== path && fault!.shape.kind !== "literal");
      return close.length === 1 ? close[0] : here;
    }
    if (!looksRight(value, shape)) return here;
    let fault: Fault | undefined;
    open[index]!.add(value);
    for (const part of partsOf(value, shape, path)) fault ??= check(part);
    open[index]!.delete(value);
    return fault;
  }

  return check([whole, 0, "payload"]);
}

const clip = (text: string, length: number): string => (text.length > length ? `${text.slice(0, length)}…` : text);

function inWords(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(clip(value, 40));
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  if (!isObject(value)) return String(value);
  const name = (Object.getPrototypeOf(value) as object | null)?.constructor.name ?? "Object";
  return name === "Object" ? "an object" : `an instance of ${name}`;
}

/**
 * Says why a value is no fit for a payload. Gives `undefined` if it fits or that cannot be told, as for an action
 * that takes no payload, whose helper may well be given an event.
 *
 * @param whole - What to call the value.
 */
export function misfit(value: unknown, field: Field | undefined, whole = "The payload"): string | undefined {
  try {
    const fault = field && findFault(value, field);
    if (!fault) return undefined;
    const subject = fault.path === "payload" ? whole : clip(fault.path, 100);
    const found = fault.value === undefined ? "missing" : inWords(fault.value);
    return `${subject} should be of type ${clip(fault.shape.type, 100)}, but is ${found}.`;
  } catch {
    // A getter has thrown, or the value is nested deeper than the stack.
    return undefined;
  }
}
