// One change, put into words.
import { idOf } from "../../../common/dist/paths/identities.js";
import { ABSENT, hasKeys, type Kind } from "../../../common/dist/paths/containers.js";
import type { Delta, Part } from "../../../common/dist/paths/diff.js";
import { fieldStep, summarize } from "../values/summary.js";
import { clip, type Value } from "../values/value.js";
import { MAX_LINE, type Change } from "./change.js";

const VALUE_ROOM = 120;
const KEY_ROOM = 60;
/** How much of what two long strings share is shown before the place where they part. */
const LEAD = 12;

/** Gives what to show for a value of the states that were compared. */
export type Show = (value: unknown) => Value;

/** A part, and the kind of its container. */
export interface Step {
  readonly kind: Kind;
  readonly part: Part;
}

function idIn({ before, after }: Part): unknown {
  try {
    return idOf(after === ABSENT ? before : after);
  } catch {
    return undefined;
  }
}

function wordStep({ kind, part }: Step, show: Show): string {
  if (kind === "object" && typeof part.key === "string") return fieldStep(part.key);
  if (hasKeys(kind)) return `[${summarize(show(part.key), KEY_ROOM)}]`;
  const id = idIn(part);
  return `[${part.to < 0 ? part.from : part.to}${id === undefined ? "" : `, id: ${summarize(show(id), KEY_ROOM)}`}]`;
}

/** A path that is too long loses its middle, as its end says the most. */
function wordPath(steps: readonly Step[], show: Show): string {
  const path = steps.map((step) => wordStep(step, show)).join("");
  return path.length > MAX_LINE ? `${path.slice(0, MAX_LINE / 2 - 1)}…${path.slice(-MAX_LINE / 2)}` : path;
}

const wordValue = (value: Value): string => clip(summarize(value, VALUE_ROOM), MAX_LINE);

/** Two long strings that begin alike would read the same, so both are shown from where they part. */
function fromFirstDifference(before: string, after: string): [string, string] {
  let shared = 0;
  while (shared < before.length && before[shared] === after[shared]) shared++;
  if (shared < VALUE_ROOM - LEAD) return [before, after];
  return [`…${before.slice(shared - LEAD)}`, `…${after.slice(shared - LEAD)}`];
}

export function wordChange(steps: readonly Step[], { before, after }: Delta, show: Show): Change {
  const areTexts = typeof before === "string" && typeof after === "string";
  const [old, next] = (areTexts ? fromFirstDifference(before, after) : [before, after]).map((value) =>
    value === ABSENT ? undefined : wordValue(show(value)),
  );
  return { path: wordPath(steps, show), before: old, after: next };
}

export function wordMove(steps: readonly Step[], show: Show): Change {
  const { kind, part } = steps.at(-1)!;
  const item = hasKeys(kind) || idIn(part) !== undefined ? undefined : wordValue(show(part.after));
  return { path: wordPath(steps, show), move: { from: part.from, to: part.to, item } };
}
