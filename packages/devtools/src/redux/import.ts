import { TraceError } from "../trace/fields.js";
import type { LiftedState } from "./extension.js";
import { fromJson } from "./json.js";

export type States = Record<string, unknown>;

/** One line of the monitor's history, with the real states after it. */
export interface Entry {
  id: number;
  states: States;
}

const isObject = (value: unknown): value is States => typeof value === "object" && !!value && !Array.isArray(value);

/** Checks a history that the monitor has read from a file. `lost` names the stores that cannot be rebuilt from it. */
export function readHistory(
  file: Partial<LiftedState> | undefined,
  storeIds: string[],
): { entries: Entry[]; lifted: LiftedState; lost: string[] } {
  const { stagedActionIds: ids, computedStates: computed, actionsById, currentStateIndex = -1 } = file ?? {};
  if (!Array.isArray(computed) || !computed.length || !computed.every((line) => isObject(line?.state))) {
    throw new TraceError("it has no states by store id, so it is not an export of a Lumenflux connection");
  }
  const listed = (id: number): boolean => Number.isInteger(id) && isObject(actionsById?.[id]);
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
  const entries = computed.map(({ state }, index) => ({
    id: ids[index]!,
    states: Object.fromEntries(known(state).flatMap((id) => revive(state, id))),
  }));
  const lifted = {
    stagedActionIds: ids,
    computedStates: computed.map(({ state }) => ({ state })),
    actionsById,
    currentStateIndex: entries[currentStateIndex] ? currentStateIndex : entries.length - 1,
    nextActionId: ids.reduce((a, b) => Math.max(a, b)) + 1,
    skippedActionIds: [],
  };
  return { entries, lifted, lost: [...lost] };
}
