// Values as short text.
import { clip, entryCount, type Value } from "./value.js";

const isIdentifier = (key: string): boolean => /^[\p{L}_$][\p{L}\d_$]*$/u.test(key);

/** The name and value of a container's entry. */
export function entryAt(value: Value, index: number): [name: string, value: Value] {
  const children = value.children!;
  if (value.kind === "map") return [summarize(children[index * 2]!, 60), children[index * 2 + 1]!];
  return [value.keys?.[index] ?? String(index), children[index]!];
}

/** How a field's name continues a path: `.count` or `["two words"]`. */
export const fieldStep = (name: string): string =>
  isIdentifier(name) ? `.${clip(name, 60)}` : `[${JSON.stringify(clip(name, 60))}]`;

function summarizeEntry(parent: Value, index: number, room: number): string {
  const children = parent.children!;
  if (parent.kind === "map") {
    return `${summarize(children[index * 2]!, room / 2)} => ${summarize(children[index * 2 + 1]!, room / 2)}`;
  }
  const key = parent.keys?.[index];
  const label = key === undefined ? "" : `${clip(isIdentifier(key) ? key : JSON.stringify(key), 30)}: `;
  return label + summarize(children[index]!, room - label.length);
}

/** One line of about `room` characters. */
export function summarize(value: Value, room = 80): string {
  const { kind, text, omitted } = value;
  const length = Math.max(24, Math.floor(room));
  if (kind === "string") return JSON.stringify(clip(omitted ? `${text}…` : text, length));
  if (kind === "note" || kind === "skipped") return `[${clip(text, length)}]`;
  if (!value.children || kind === "error") return clip(text, length);

  const count = entryCount(value);
  const heading = kind === "array" || kind === "object" ? "" : `${clip(text, length)} `;
  const parts: string[] = [];
  // Each level takes some room, which is what ends the recursion.
  for (let left = room - heading.length - 6; left > 0 && parts.length < count;) {
    parts.push(summarizeEntry(value, parts.length, left));
    left -= parts.at(-1)!.length + 2;
  }
  if (parts.length < count || omitted) parts.push("…");
  if (kind === "array") return `[${parts.join(", ")}]`;
  return parts.length ? `${heading}{ ${parts.join(", ")} }` : `${heading}{}`;
}
