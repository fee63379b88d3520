// Breaks a printed type into lines: a bracketed list stays on one line if it fits, and otherwise has an item on each.
import type { Token, TypeLine } from "./description.ts";

export interface Item {
  name?: string | undefined;
  parts: Part[];
}

export interface List {
  /** Its opening bracket, or `|` for a union. */
  open: "{" | "(" | "[" | "<" | "|";
  items: Item[];
  /** What stands between its items on one line, if not the usual for its bracket. */
  separator?: string;
  /** Never on one line. */
  tall?: boolean;
}

export type Part = Token | List;

const WIDTH = 60;
const closers = { "{": "}", "(": ")", "[": "]", "<": ">" };

const isList = (part: Part): part is List => "items" in part;

export const isUnion = (part: Part): boolean => isList(part) && part.open === "|";

export function flatten(part: Part): Token[] {
  if (!isList(part)) return [part];
  const { open, items } = part;
  const pad = open === "{" && items.length ? " " : "";
  const separator = { text: part.separator ?? (open === "{" ? "; " : open === "|" ? " | " : ", ") };
  const inner = items.flatMap((item, index) => [...(index ? [separator] : []), ...item.parts.flatMap(flatten)]);
  return open === "|" ? inner : [{ text: open + pad }, ...inner, { text: pad + closers[open] }];
}

const widthOf = (tokens: Token[]): number => tokens.reduce((sum, token) => sum + token.text.length, 0);

/** The width of what must follow on the same line: the tokens up to the next place to break. */
function tailOf(parts: Part[], from: number, outerTail: number): number {
  let width = 0;
  for (let index = from; index < parts.length; index++) {
    const part = parts[index]!;
    if (isList(part)) return width + 1;
    width += part.text.length;
  }
  return width + outerTail;
}

/**
 * A lone parameter or type argument stays beside its bracket and breaks inside itself, unless it is a union, or a
 * callback that fits on a line of its own.
 */
function hugs({ open, items: [item, other] }: List, depth: number): boolean {
  if (open === "{" || other || item!.parts.some(isUnion)) return false;
  const isCallback = item!.parts.some((part) => isList(part) && part.open === "(");
  return !isCallback || 2 * (depth + 1) + widthOf(item!.parts.flatMap(flatten)) >= WIDTH;
}

export function layOut(whole: Part[], firstPath: string, firstDepth: number): TypeLine[] {
  let line: TypeLine = { depth: firstDepth, path: firstPath, tokens: [] };
  const lines = [line];
  const startLine = (depth: number, path: string): number => lines.push((line = { depth, path, tokens: [] }));

  function write(parts: Part[], outerTail: number): void {
    for (const [index, part] of parts.entries()) {
      const flat = flatten(part);
      const tail = tailOf(parts, index + 1, outerTail);
      const fits = 2 * line.depth + widthOf(line.tokens) + widthOf(flat) + tail <= WIDTH;
      if (isList(part) && part.items.length && (part.tall || !fits)) writeBroken(part, tail);
      else line.tokens.push(...flat);
    }
  }

  function writeBroken(list: List, tail: number): void {
    const { open, items } = list;
    const { depth, path } = line;
    const writeItems = (lead: string, end: string): void =>
      items.forEach(({ name, parts }, index) => {
        startLine(depth + 1, `${path}.${name ?? index}`);
        write([{ text: lead }, ...parts, { text: end }], 0);
      });
    if (open === "|") return writeItems("| ", "");

    line.tokens.push({ text: open });
    if (hugs(list, depth)) write(items[0]!.parts, tail + 1);
    else {
      writeItems("", open === "{" ? ";" : ",");
      startLine(depth, path);
    }
    line.tokens.push({ text: closers[open] });
  }

  write(whole, 0);
  return lines;
}
