// What has been entered for a payload so far, and the way from there to a value of its type.
import type { Field, Shape } from "../compiler/description.ts";
import { literalOf } from "../compiler/misfit.ts";

/** Past this many inputs, nobody would fill a form in. */
const MAX_SIZE = 500;
/** Below this depth a form starts as small as it can, so that a recursive type comes to an end. */
const MAX_EAGER_DEPTH = 4;

export interface Draft {
  index: number;
  shape: Shape;
  text: string;
  /** The members of an object or a tuple, or the chosen option of a union. */
  parts: Draft[];
  /** What was added to a collection: each row is an item, or a key and a value. */
  rows: Draft[][];
}

/** The shapes of the cells in a row, if the shape is a collection. */
export function cellsOf(shape: Shape): number[] | undefined {
  if (shape.kind === "tuple") return shape.rest && [shape.rest.shape];
  if (shape.kind === "set") return [shape.item];
  const entry = shape.kind === "object" ? shape.indexes[0] : shape.kind === "map" ? shape : undefined;
  return entry && [entry.key, entry.value];
}

function firstText(shape: Shape): string {
  if (shape.kind === "number" || shape.kind === "bigint") return "1";
  if (shape.kind === "json") return "{}";
  if (shape.kind !== "date") return (shape.kind === "string" && shape.sample) || "";
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

/** Makes the drafts for one payload. */
export class Drafter {
  readonly shapes: Shape[];
  /** The fewest inputs that make a value of each shape, which is infinite if no form can. */
  readonly #sizes: number[];

  constructor({ shapes }: Field) {
    this.shapes = shapes;
    const sizes = (this.#sizes = shapes.map(() => Infinity));
    for (let changed = true; changed;) {
      changed = false;
      for (const [index, shape] of shapes.entries()) {
        const size = this.#measure(shape);
        if (size >= sizes[index]! || size > MAX_SIZE) continue;
        sizes[index] = size;
        changed = true;
      }
    }
  }

  readonly canMake = (index: number): boolean => this.#sizes[index]! < Infinity;

  /** Why no form can make a shape, as a clause about `subject`. */
  obstacle(index: number, subject: string, above: number[] = []): string {
    const shape = this.shapes[index]!;
    const within = [...above, index];
    if (shape.kind === "opaque") return `${subject} is ${shape.what}`;
    if (above.includes(index)) return `${subject} holds itself without end`;
    if (shape.kind === "union") {
      const option = shape.options.find((each) => !this.canMake(each));
      return option === undefined ? `${subject} can have no value` : this.obstacle(option, subject, within);
    }
    const member = "members" in shape && shape.members.find((each) => !this.canMake(each.shape));
    return member ? this.obstacle(member.shape, `${subject}.${member.name}`, within) : `${subject} is too large`;
  }

  /** The draft that a form starts with, for a shape that it can make. */
  start(index: number, above: number[] = []): Draft {
    const shape = this.shapes[index]!;
    const members = "members" in shape ? shape.members.map((member) => member.shape) : [];
    const inner = shape.kind === "union" ? [this.#firstOf(shape.options, above)] : members;
    const parts = inner.map((each) => this.start(each, [...above, index]));
    return { index, shape, text: firstText(shape), parts, rows: [] };
  }

  #firstOf(options: number[], above: number[]): number {
    const fresh = options.find((option) => this.canMake(option) && !above.includes(option));
    if (fresh !== undefined && above.length < MAX_EAGER_DEPTH) return fresh;
    return options.reduce((least, option) => (this.#sizes[option]! < this.#sizes[least]! ? option : least));
  }

  #measure(shape: Shape): number {
    if (shape.kind === "opaque") return Infinity;
    if (shape.kind === "union")
      return shape.options.reduce((least, each) => Math.min(least, this.#sizes[each]!), Infinity);
    return "members" in shape ? shape.members.reduce((sum, member) => sum + this.#sizes[member.shape]!, 1) : 1;
  }
}

function parse(shape: Shape, text: string): unknown {
  switch (shape.kind) {
    case "number":
      if (!text.trim() || !Number.isFinite(Number(text))) throw new Error("Enter a number.");
      return Number(text);
    case "bigint":
      if (!/^\s*-?\d+n?\s*$/.test(text)) throw new Error("Enter a whole number.");
      return BigInt(text.replace("n", ""));
    case "boolean":
      return text === "true";
    case "date":
      if (Number.isNaN(Date.parse(text))) throw new Error("Enter a date and a time.");
      return new Date(text);
    case "regexp": {
      const [, source = text, flags] = /^\/(.*)\/([a-z]*)$/.exec(text) ?? [];
      return new RegExp(source, flags);
    }
    case "error":
      return new Error(text);
    case "json":
      try {
        return JSON.parse(text);
      } catch (cause) {
        throw new Error(`This is not JSON. ${(cause as Error).message}`, { cause });
      }
    default:
      return text;
  }
}

/** The value that a draft stands for. Throws if one of its texts cannot be read. */
export function valueOf({ shape, text, parts, rows }: Draft): unknown {
  const values = parts.map(valueOf);
  const entries = rows.map((row) => row.map(valueOf) as [string, unknown]);
  const items = entries.map(([item]) => item);
  switch (shape.kind) {
    case "literal":
      return literalOf(shape);
    case "union":
      return values[0];
    case "set":
      return new Set(items);
    case "map":
      return new Map(entries);
    case "object": {
      const members = shape.members.flatMap(({ name, optional }, index) =>
        optional && values[index] === undefined ? [] : [[name, values[index]] as const],
      );
      return Object.fromEntries([...entries, ...members]);
    }
    case "tuple":
      while (!items.length && values.at(-1) === undefined && shape.members[values.length - 1]?.optional) values.pop();
      return values.toSpliced(shape.rest?.at ?? 0, 0, ...items);
    default:
      return parse(shape, text);
  }
}
