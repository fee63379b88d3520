import type { StoreDescription, TypeLine } from "../compiler/description.ts";

export const textOf = (line: TypeLine): string => line.tokens.map((token) => token.text).join("");

const keyOf = (line: TypeLine): string => `${line.path} ${textOf(line)}`;
const parentOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf("."), 0));

const outline = (stores: StoreDescription[]): string =>
  JSON.stringify(stores.map(({ name, lines }) => [name, lines.map(keyOf)]));

export const sameTypes = (first: StoreDescription[], second: StoreDescription[]): boolean =>
  outline(first) === outline(second);

/** The lines of `after` that are new or different. Where a member has only gone, the line that held it counts. */
export function changedLines(before: StoreDescription[], after: StoreDescription[]): Set<TypeLine> {
  return new Set(
    after.flatMap(({ address, lines }) => {
      const namesakes = before.filter((store) => store.address.store === address.store);
      const earlier = (namesakes.find((store) => store.file === address.file) ?? namesakes[0])?.lines ?? [];
      const known = new Set(earlier.map(keyOf));
      const changed = lines.filter((line) => !known.has(keyOf(line)));

      const paths = new Set(lines.map((line) => line.path));
      const shrunk = new Set(earlier.filter((line) => !paths.has(line.path)).map((line) => parentOf(line.path)));
      for (const line of changed) shrunk.delete(parentOf(line.path));
      return [...changed, ...lines.filter((line) => shrunk.delete(line.path))];
    }),
  );
}
