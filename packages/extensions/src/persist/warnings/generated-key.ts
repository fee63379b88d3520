// Warns of an `init` that makes up a key, such as a random id, so that each visit would add an entry to the saved data.
import { textOfPath, warn } from "../../shared/warn.js";
import { missingPaths, parentAt } from "../data/fields.js";
import { withDefaults } from "../data/saved-data.js";
import type { Path, SavedData } from "../data/types.js";
import type { Settings } from "../settings.js";

/** A name that a person chose is made of words, with one number at most. */
function isRandom(name: string): boolean {
  const pieces = name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [];
  const noWords = pieces.filter((piece) => !/[aeiouyAEIOUY]|^[A-Z]{2,}$/.test(piece));
  return name.length >= 8 && (noWords.length > 1 || /\d{5}/.test(name));
}

/** Whether a default entry looks as if `init` made its key up, and an earlier visit's has been saved or deleted. */
function isGenerated(defaults: unknown, { part, removed }: SavedData, path: Path): boolean {
  const key = path.at(-1)!;
  const deleted = removed.filter((other) => String(other.slice(0, -1)) === String(path.slice(0, -1)));
  const earlier = [...Object.keys(parentAt(part, path) as object), ...deleted.map((other) => other.at(-1)!)].filter(
    (other) => !Object.hasOwn(parentAt(defaults, path) as object, other),
  );
  return isRandom(key) && earlier.some((other) => isRandom(other) && Math.abs(other.length - key.length) <= 2);
}

export function warnOfGeneratedKey(settings: Settings, defaults: unknown, saved: SavedData): void {
  const filled = missingPaths(withDefaults(settings, defaults, saved), saved.part);
  const path = filled.find((path) => isGenerated(defaults, saved, path));
  if (!path) return;
  const parent = textOfPath(path.slice(0, -1));
  const message =
    `gets the entry "${path.at(-1)}" from init added to its saved ${parent}, and will get another at each visit if ` +
    `init makes that key up. Give persist() the option collections: (state) => [${parent}].`;
  warn(settings.dispatcher, "generated-key", settings.id, message);
}
