// The saved text: `{"lumenflux":1,"version":0,"removed":[],"state":[…]}`. The persistence guide documents each field.
import { hasFields } from "../shared/values.js";
import { stringify, unflatten } from "../vendor/devalue.js";
import { keptError, type Subject } from "./error.js";
import type { Path } from "./fields.js";

const FORMAT = 1;

export interface Envelope {
  version: number;
  /** The default fields that the state lacked. Without this, a deleted entry would look like a newly added field. */
  removed: Path[];
  state: unknown;
}

export const isVersion = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

const isPath = (value: unknown): value is Path => Array.isArray(value) && value.every((key) => typeof key === "string");

export function writeEnvelope({ version, removed, state }: Envelope): string {
  const text = `{"lumenflux":${FORMAT},"version":${version},"removed":${JSON.stringify(removed)},"state":${stringify(state)}}`;
  // A lone surrogate would not survive UTF-8, and a bare replacement character is how a wrong decoding is known.
  return text.replace(/[\p{Surrogate}\uFFFD]/gu, (character) => `\\u${character.charCodeAt(0).toString(16)}`);
}

/** Throws a `PersistError` unless the text is whole, and at most of `newestVersion`. */
export function readEnvelope(subject: Subject, text: string, newestVersion: number): Envelope {
  const corrupt = (problem: string, cause?: unknown): Error => keptError(subject, text, "corrupt", problem, cause);
  if (text.includes("\0")) throw corrupt("holds NUL characters, as UTF-16 read as UTF-8 does");
  if (text.includes("\uFFFD")) throw corrupt("has lost characters, as text read in the wrong encoding does");
  let json: unknown;
  try {
    // Trimming also drops a byte-order mark.
    json = JSON.parse(text.trim());
  } catch (error) {
    throw corrupt("is not JSON", error);
  }
  if (!hasFields(json) || !isVersion(json.lumenflux) || json.lumenflux < 1)
    throw corrupt("was not written by persist()");
  const { lumenflux: format, version, removed, state } = json;
  if (format > FORMAT) throw keptError(subject, text, "newer", `has format ${format}, newer than ${FORMAT}`);
  if (!isVersion(version)) throw corrupt('has no valid "version"');
  if (version > newestVersion)
    throw keptError(subject, text, "newer", `has version ${version}, newer than ${newestVersion}`);
  if (!Array.isArray(removed) || !removed.every(isPath)) throw corrupt('has no valid "removed"');
  try {
    return { version, removed, state: unflatten(state as number | unknown[]) };
  } catch (error) {
    throw corrupt('has no valid "state"', error);
  }
}
