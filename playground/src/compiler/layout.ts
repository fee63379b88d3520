// Breaks a printed type into lines: a bracketed list stays on one line if it fits, and otherwise has an item on each.
import type { Token, TypeLine } from "./model.ts";

export interface List {
  /** Its opening bracket, or `|` for a union. */
  open: "{" | "(" | "[" | "<" | "|";
  items: { name?: string | undefined; parts: Part[] }[];
  /** Never on one line. */
  tall?: boolean;
}

export type Part = Token | List;

const WIDTH = 62;
const closers = { "{": "}", "(": ")", "[": "]", "<": ">" };

const isList = (part: Part): part is List => "items" in part;

export const isUnion = (part: Part): boolean => isList(part) && part.open === "|";

function flatten(part: Part): Token[] {
  if (!isList(part)) return [part];
  const { open, items } = part;
  const pad = open === "{" && items.length ? " " : "";
  const separator = { text: open === "{" ? "; " : open === "|" ? " | " : ", " };
  const inner = items.flatMap((item, index) => [...(index ? [separator] : []), ...item.parts.flatMap(flatten)]);
  return open === "|" ? inner : [{ text: open + pad }, ...inner, { text: pad + closers[open] }];
}

const widthOf = (tokens: Token[]): number => tokens.reduce((sum, token) => sum + token.text.length, 0);

/** A lone parameter or type argument stays beside its bracket and breaks inside itself, unless it is a union. */
const hugs = ({ open, items }: List): boolean => open !== "{" && items.length === 1 && !items[0]!.parts.some(isUnion);

export function layOut(parts: Part[]): TypeLine[] {
  let line: TypeLine = { depth: 0, path: "", tokens: [] };
  const lines = [line];
  const startLine = (depth: number, path: string): number => lines.push((line = { depth, path, tokens: [] }));

  function write(part: Part): void {
    const flat = flatten(part);
    const fits = 2 * line.depth + widthOf(line.tokens) + widthOf(flat) <= WIDTH;
    if (!isList(part) || !part.items.length || (fits && !part.tall)) return void line.tokens.push(...flat);

    const { depth, path } = line;
    const writeItem = ({ name, parts }: List["items"][number], index: number, lead: Token[] = []): void => {
      startLine(depth + 1, (path && `${path}.`) + (name ?? index));
      [...lead, ...parts].forEach(write);
    };
    if (part.open === "|") return part.items.forEach((item, index) => writeItem(item, index, [{ text: "| " }]));

    line.tokens.push({ text: part.open });
    if (hugs(part)) part.items[0]!.parts.forEach(write);
    else {
      for (const [index, item] of part.items.entries()) {
        writeItem(item, index);
        line.tokens.push({ text: part.open === "{" ? ";" : "," });
      }
      startLine(depth, path);
    }
    line.tokens.push({ text: closers[part.open] });
  }

  parts.forEach(write);
  return lines;
}
