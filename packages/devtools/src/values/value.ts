// Payloads and states as inert data. The panel shows only these, whether they come from this page, a port or a file.

export const KINDS = [
  "string",
  "number",
  "bigint",
  "keyword",
  "date",
  "object",
  "array",
  "map",
  "set",
  "error",
  /** What can be described but not rebuilt: a function, a symbol, a class instance, a DOM node, an event. */
  "opaque",
  /** A remark in place of a value: a circular reference, or what a getter threw. */
  "note",
  /** An object past the limits, whose content is unknown. */
  "skipped",
] as const;

export interface Value {
  readonly kind: (typeof KINDS)[number];
  /** A primitive as text, or the heading of anything else, such as `Map(2)`. */
  readonly text: string;
  /** A map has each key before its value. */
  readonly children?: readonly Value[];
  /** The children's names. Arrays, sets and maps have none. */
  readonly keys?: readonly string[];
  /** How many characters or entries were left off the end. */
  readonly omitted?: number;
  /** Marks a map that was a `Collection`. It is no kind of its own, since an older panel on a port would refuse that. */
  readonly collection?: true;
}

export const MAX_TEXT = 10_000;
export const MAX_ENTRIES = 2_000;
export const MAX_DEPTH = 40;
/** Where values are counted, this much text is one more. */
export const CHARACTERS_PER_VALUE = 100;

export const clip = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

export const note = (text: string): Value => ({ kind: "note", text: clip(text, 300) });

export const entryCount = ({ kind, children = [] }: Value): number => children.length / (kind === "map" ? 2 : 1);

export const fieldOf = ({ keys = [], children }: Value, key: string): Value | undefined =>
  children?.[keys.indexOf(key)];

/** Whether two values are alike if their children are. */
export const sameOutline = (a: Value, b: Value): boolean =>
  a.kind === b.kind &&
  a.text === b.text &&
  a.omitted === b.omitted &&
  a.collection === b.collection &&
  a.children?.length === b.children?.length &&
  (a.keys ?? []).every((key, index) => key === b.keys?.[index]);
