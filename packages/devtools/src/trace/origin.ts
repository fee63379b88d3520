// Where a cycle's change came from: what the tools call that, and how it is written down.
import type { CycleRecord, Origin } from "lumenflux";

type Kind = CycleRecord["kind"];

export const LABELS: Record<Origin, string> = {
  action: "action",
  "late-write": "late write",
  init: "init",
  server: "server",
  saved: "saved data",
  tab: "another tab",
  undo: "undo/redo",
  "taken-back": "take-back",
  reset: "reset",
  restore: "restore",
  load: "load",
  "time-travel": "time travel",
};

/** What a list says beside a cycle's type: nothing for an action, nor where the type says the same. */
export function tagOf({ origin, type }: { origin?: Origin | undefined; type: string }): string | undefined {
  return !origin || origin === "action" || type === `@${origin}` ? undefined : LABELS[origin];
}

/** Every trace has a cycle's kind. Three kinds are one origin each, and `restore` is any of the others. */
const ORIGIN_OF_KIND: Record<Kind, Origin | undefined> = {
  action: "action",
  nextState: "late-write",
  restore: undefined,
  init: "init",
};

export const CYCLE_KINDS = /* @__PURE__ */ Object.keys(ORIGIN_OF_KIND) as Kind[];

export const originOfKind = (kind: Kind): Origin | undefined => ORIGIN_OF_KIND[kind];

const kindOf = (origin: Origin | undefined): Kind =>
  CYCLE_KINDS.find((kind) => originOfKind(kind) === origin) ?? "restore";

export const originsOfKind = (kind: Kind): Origin[] =>
  (Object.keys(LABELS) as Origin[]).filter((origin) => kindOf(origin) === kind);

/** The origin is written only where the kind does not tell it, so that older panels open all that they can. */
export function toWritten(origin: Origin | undefined): { kind: Kind; origin?: Origin | undefined } {
  const kind = kindOf(origin);
  return originOfKind(kind) ? { kind } : { kind, origin };
}
