// From a state to its text, and from text back into a state.
import { shallowEqual } from "lumenflux";
import { hasFields, type Fields } from "../shared/values.js";
import { stringify } from "../vendor/devalue.js";
import { readEnvelope, writeEnvelope, type Envelope } from "./envelope.js";
import { keptError, stateError, type Subject } from "./error.js";
import { fill, missingPaths, pickFields } from "./fields.js";
import { andThen, attempt, type MaybeAsync } from "./maybe-async.js";
import type { Schema, SchemaIssue } from "./types.js";

/** The options of `persist`, checked and with their types erased. */
export interface Settings extends Subject {
  version: number;
  migrate?: (saved: unknown, savedVersion: number) => unknown;
  pick?: readonly string[] | ((state: unknown) => unknown);
  schema?: Schema<unknown>;
  sync?: boolean;
}

/** The picked part of a state, in a box because it may itself be `undefined` or have a `then`. */
export interface Saved {
  part: unknown;
}

function partOf({ pick }: Settings, state: unknown): unknown {
  if (!pick) return state;
  const part = hasFields(state) && (typeof pick === "function" ? pick(state) : pickFields(state, pick));
  if (!hasFields(part)) throw new TypeError("pick works only from a plain object to a plain object");
  return part;
}

export function encode(settings: Settings, defaults: unknown, state: unknown): string {
  try {
    const part = partOf(settings, state);
    const removed = missingPaths(partOf(settings, defaults), part);
    return writeEnvelope({ version: settings.version, removed, state: part });
  } catch (error) {
    throw stateError(settings, error);
  }
}

/** Reads, migrates, fills in defaults, picks and validates. Fails only with a `PersistError` that holds the text. */
export function decode(settings: Settings, defaults: unknown, text: string): MaybeAsync<Saved> {
  const envelope = readEnvelope(settings, text, settings.version);
  const complete = (part: unknown): Saved => {
    try {
      return { part: partOf(settings, fill(defaults, part, envelope.removed)) };
    } catch (error) {
      throw keptError(settings, text, "corrupt", "does not fit pick", error);
    }
  };
  return andThen(upgrade(settings, text, envelope), ({ part }) => {
    const saved = complete(part);
    // Completed again, because a schema may strip the fields that it does not describe.
    return settings.schema ? andThen(validate(settings, text, saved), ({ part }) => complete(part)) : saved;
  });
}

function upgrade(settings: Settings, text: string, { version, state }: Envelope): MaybeAsync<Saved> {
  if (version === settings.version) return { part: state };
  const migrate = (): MaybeAsync<Saved> => {
    if (!settings.migrate) throw new Error("there is no migrate option");
    return andThen(settings.migrate(state, version), (part) => {
      if (part === undefined && state !== undefined) throw new Error("migrate returned nothing");
      return { part };
    });
  };
  return attempt(migrate, (error) => {
    throw keptError(
      settings,
      text,
      "migration",
      `did not migrate from version ${version} to ${settings.version}`,
      error,
    );
  });
}

function describeIssue({ message, path = [] }: SchemaIssue): string {
  const keys = path.map((segment) => String(typeof segment === "object" ? segment.key : segment));
  return `${["state", ...keys].join(".")}: ${message}`;
}

function validate(settings: Settings, text: string, { part }: Saved): MaybeAsync<Saved> {
  const check = (): MaybeAsync<Saved> =>
    andThen(settings.schema!["~standard"].validate(part), (result) => {
      if (!result.issues) return { part: result.value };
      throw new Error(result.issues.slice(0, 3).map(describeIssue).join("; "), { cause: result.issues });
    });
  return attempt(check, (error) => {
    throw keptError(settings, text, "schema", "does not fit the schema", error);
  });
}

function sameData(a: unknown, b: unknown): boolean {
  try {
    return Object.is(a, b) || stringify(a) === stringify(b);
  } catch {
    return false;
  }
}

/**
 * `state` with its picked part replaced. A top-level field whose data is the same stays the same object, so that views
 * and undo histories can tell what has really changed.
 */
export function merge(settings: Settings, state: unknown, { part }: Saved): unknown {
  const next = settings.pick ? fill(state, part, missingPaths(partOf(settings, state), part)) : part;
  if (!hasFields(state) || !hasFields(next)) return sameData(state, next) ? state : next;
  const isUnchanged = (key: string): boolean => Object.hasOwn(state, key) && sameData(state[key], next[key]);
  const unchanged = pickFields(state, Object.keys(next).filter(isUnchanged));
  const shared: Fields = { ...next, ...unchanged };
  if (shallowEqual(shared, state)) return state;
  return shallowEqual(shared, next) ? next : shared;
}
