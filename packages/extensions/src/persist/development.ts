// The entry point under the `development` export condition: the same `persist`, with warnings.
import type { Dispatcher } from "lumenflux";
import { textOfPath, warn } from "../shared/warn.js";
import { checks } from "./checks.js";
import { warnOfEarlyFlush } from "./early-flush.js";
import { missingPaths, parentAt, type Path } from "./fields.js";
import { heedWords, leaveWord, warnOfLateNews } from "./parting.js";
import { overlap } from "./pick.js";
import { wholeOf, type Saved } from "./saved.js";
import type { Claim, Settings } from "./settings.js";
import { databases } from "./storage.js";

/** A name that a person chose is made of words, with one number at most. */
function isRandom(name: string): boolean {
  const pieces = name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [];
  const noWords = pieces.filter((piece) => !/[aeiouyAEIOUY]|^[A-Z]{2,}$/.test(piece));
  return name.length >= 8 && (noWords.length > 1 || /\d{5}/.test(name));
}

/** Whether a default entry looks as if `init` made its key up, and an earlier visit's has been saved or deleted. */
function isGenerated(defaults: unknown, { part, removed }: Saved, path: Path): boolean {
  const key = path.at(-1)!;
  const deleted = removed.filter((other) => String(other.slice(0, -1)) === String(path.slice(0, -1)));
  const earlier = [...Object.keys(parentAt(part, path) as object), ...deleted.map((other) => other.at(-1)!)].filter(
    (other) => !Object.hasOwn(parentAt(defaults, path) as object, other),
  );
  return isRandom(key) && earlier.some((other) => isRandom(other) && Math.abs(other.length - key.length) <= 2);
}

function warnOfGenerated(dispatcher: Dispatcher, settings: Settings, defaults: unknown, saved: Saved): void {
  const filled = missingPaths(wholeOf(settings, defaults, saved), saved.part);
  const path = filled.find((path) => isGenerated(defaults, saved, path));
  if (!path) return;
  const parent = textOfPath(path.slice(0, -1));
  const message =
    `gets the entry "${path.at(-1)}" from init added to its saved ${parent}, and will get another at each visit if ` +
    `init makes that key up. Give persist() the option collections: (state) => [${parent}].`;
  warn(dispatcher, "generated-key", settings.id, message);
}

checks.opened = (dispatcher, settings, slot, defaults) => {
  heedWords(dispatcher, settings, slot);
  if (slot.incoming) warnOfGenerated(dispatcher, settings, defaults, slot.incoming);
};

/** The latest claim for each key. */
const holders = new WeakMap<Dispatcher, Map<string, Claim>>();

const placeOf = ({ storage }: Claim): unknown => databases.get(storage)?.name ?? storage;

checks.claimed = (dispatcher, claim) => {
  const { id, key, sync } = claim.settings;
  const byKey = holders.get(dispatcher) ?? new Map<string, Claim>();
  const other = byKey.get(key);
  holders.set(dispatcher, byKey.set(key, claim));
  if (!other || other.ended || other.settings.id === id || placeOf(other) !== placeOf(claim)) return;
  if ((sync && other.settings.sync) || !Object.hasOwn(dispatcher.snapshot(), other.settings.id)) return;
  const message = `is saved under "${key}", as store "${other.settings.id}" is, so each overwrites the other. Give each its own key.`;
  warn(dispatcher, "shared-key", id, message);
};

checks.secondKey = (dispatcher, first, second, state) => {
  if (first.storage !== second.storage || !overlap(first.settings, second.settings, state)) return;
  const message =
    `saves the same fields under "${first.settings.key}" and "${second.settings.key}", so each key gets the other's ` +
    "data. To change keys, call off() on the first before you call persist() again.";
  warn(dispatcher, "two-keys", second.settings.id, message);
};

checks.flushing = warnOfEarlyFlush;
checks.tookOver = warnOfLateNews;
checks.leaving = leaveWord;

// A class's file may run again without the one that calls `persist`.
checks.nameOfRenewed = (prototype, classes) => {
  const nameOf = (other: unknown): unknown => (other as object | null)?.constructor?.name;
  const isRenewed = (listed: object): boolean =>
    !!nameOf(listed) &&
    nameOf(listed) === nameOf(prototype) &&
    !Object.prototype.isPrototypeOf.call(listed, prototype as object);
  return Object.keys(classes).find((name) => isRenewed(classes[name]!.class.prototype));
};

export * from "./index.js";
