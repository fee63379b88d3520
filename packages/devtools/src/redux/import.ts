import { TraceError } from "../trace/fields.js";
import type { LiftedState } from "./extension.js";
import { fromJson } from "./json.js";
import type { Row, States } from "./timeline.js";

const isObject = (value: unknown): value is States => typeof value === "object" && !!value && !Array.isArray(value);

/** Checks a history that the monitor has read from a file. `lost` names the stores that cannot be rebuilt from it. */
export function readHistory(
  file: Partial<LiftedState> | undefined,
  storeIds: string[],
): { rows: Row[]; cursor: number; lost: string[] } {
  const { stagedActionIds: ids, computedStates: computed, actionsById, currentStateIndex = -1 } = file ?? {};
  if (!Array.isArray(computed) || !computed.length || !computed.every((line) => isObject(line?.state))) {
    throw new TraceError("it has no states by store id, so it is not an export of a Lumenflux connection");
  }
  // Ids count up from the first row's 0.
  const listed = (id: number, index: number, all: number[]): boolean =>
    Number.isInteger(id) && (index ? id > all[index - 1]! : id === 0) && isObject(actionsById?.[id]?.action);
  if (!actionsById || !Array.isArray(ids) || ids.length !== computed.length || !ids.every(listed)) {
    throw new TraceError("it is damaged: its actions do not match its states");
  }
  const known = (state: unknown): string[] => storeIds.filter((id) => Object.hasOwn(state as States, id));
  if (!known(computed.at(-1)!.state).length) throw new TraceError("none of its stores is registered here");

  const lost = new Set<string>();
  const revive = (state: unknown, id: string): [string, unknown][] => {
    try {
      return [[id, fromJson((state as States)[id])]];
    } catch {
      lost.add(id);
      return [];
    }
  };
  const rows = computed.map(({ state }, index): Row => {
    const id = ids[index]!;
    const { action, timestamp } = actionsById[id]!;
    return {
      id,
      action: action as object,
      timestamp: typeof timestamp === "number" ? timestamp : 0,
      states: Object.fromEntries(known(state).flatMap((storeId) => revive(state, storeId))),
      json: state as States,
    };
  });
  const isPlace = Number.isInteger(currentStateIndex) && currentStateIndex in rows;
  return { rows, cursor: isPlace ? currentStateIndex : rows.length - 1, lost: [...lost] };
}
