// From a user's data to its text, and back.
import { digest } from "./digest.js";
import { readEnvelope, writeEnvelope, type Envelope } from "./envelope.js";
import { keptError } from "./error.js";
import { MISSING, among, fill, lacks, missingPaths, valueAt, without, type Path } from "./fields.js";
import { andThen, attempt, type MaybeAsync } from "./maybe-async.js";
import { narrow, partOf } from "./pick.js";
import { sameData, wholeOf, type Saved } from "./saved.js";
import type { Settings } from "./settings.js";
import type { SchemaIssue } from "./types.js";

const digestOfPick = ({ pick }: Settings): string | undefined =>
  typeof pick === "function" ? digest(String(pick)) : undefined;

export const encode = (settings: Settings, { part, removed }: Saved): string =>
  writeEnvelope(settings, { version: settings.version, removed, pick: digestOfPick(settings), state: part });

/** Reads, migrates or adopts, picks and validates. Fails only with a `PersistError` that holds the text. */
export function decode(settings: Settings, defaults: unknown, text: string): MaybeAsync<Saved> {
  const envelope = readEnvelope(settings, text);

  /** Also makes sure that the present `pick` can be run on the outcome. */
  function fit(saved: Saved, isPicked: boolean): Saved {
    try {
      const whole = wholeOf(settings, defaults, saved);
      partOf(settings, whole);
      return isPicked ? saved : { ...saved, part: narrow(settings, saved.part, whole) };
    } catch (error) {
      throw keptError(settings, text, "corrupt", "does not fit pick or collections", error);
    }
  }

  const isPicked =
    envelope?.version === settings.version && !!envelope.pick && envelope.pick === digestOfPick(settings);
  return andThen(envelope ? upgrade(settings, defaults, text, envelope) : adopt(settings, text), (upgraded) => {
    const saved = fit(upgraded, isPicked);
    if (!settings.schema) return saved;
    // A schema may add fields of its own.
    return andThen(validate(settings, defaults, text, saved), (valid) => fit(valid, !!digestOfPick(settings)));
  });
}

/** Runs `migrate` or `adopt`, and says what went wrong. */
function convert(settings: Settings, text: string, problem: string, run: () => MaybeAsync<Saved>): MaybeAsync<Saved> {
  return attempt(run, (error) => {
    throw keptError(settings, text, "migration", problem, error);
  });
}

const adopt = (settings: Settings, text: string): MaybeAsync<Saved> =>
  convert(settings, text, "was not adopted", () =>
    andThen(settings.adopt!(text.replace(/^\uFEFF/, "")), (part) => {
      if (part === undefined) throw new Error("adopt returned nothing");
      return { part, removed: [] };
    }),
  );

function upgrade(settings: Settings, defaults: unknown, text: string, envelope: Envelope): MaybeAsync<Saved> {
  const { version, state, removed } = envelope;
  if (version === settings.version) return { part: state, removed };
  return convert(settings, text, `did not migrate from version ${version} to ${settings.version}`, () => {
    if (!settings.migrate) throw new Error("there is no migrate option");
    return andThen(settings.migrate(state, version), (part) => {
      if (part === undefined && state !== undefined) throw new Error("migrate returned nothing");
      return { part, removed: followDeletions(defaults, part, removed) };
    });
  });
}

/** A deletion whose place the new shape no longer has goes with its entry, which is known by its key. */
function followDeletions(defaults: unknown, part: unknown, removed: Path[]): Path[] {
  const isRemoved = among(removed);
  const isMoved = (path: Path): boolean =>
    valueAt(defaults, path) === MISSING && !(path.length > 1 && lacks(part, path));
  const movedKeys = new Set(removed.filter(isMoved).map((path) => path.at(-1)));
  return missingPaths(defaults, part).filter((path) => isRemoved(path) || movedKeys.has(path.at(-1)));
}

function describeIssue({ message, path = [] }: SchemaIssue): string {
  const keys = path.map((segment) => String(typeof segment === "object" ? segment.key : segment));
  return `${["state", ...keys].join(".")}: ${message}`;
}

/** The schema sees the defaults of the picked fields. Those that it lets through are still no data of the user's. */
function validate(settings: Settings, defaults: unknown, text: string, saved: Saved): MaybeAsync<Saved> {
  const input = fill(partOf(settings, wholeOf(settings, defaults, saved)), saved.part);
  const check = (): MaybeAsync<Saved> =>
    andThen(settings.schema!["~standard"].validate(input), (result) => {
      if (result.issues) {
        throw new Error(result.issues.slice(0, 3).map(describeIssue).join("; "), { cause: result.issues });
      }
      const isDefault = (path: Path): boolean => sameData(settings, valueAt(input, path), valueAt(result.value, path));
      return { ...saved, part: without(result.value, missingPaths(input, saved.part).filter(isDefault)) };
    });
  return attempt(check, (error) => {
    throw keptError(settings, text, "schema", "does not fit the schema", error);
  });
}
