import { diffCaptures } from "../diffs/of-captures.js";
import { areWhole } from "../values/extent.js";
import type { Cycle, StateValues } from "./cycle.js";
import { decode } from "./decode.js";
import { encode, toWrittenDiff } from "./encode.js";
import { Fields } from "./fields.js";

function isDiffNeeded(state: StateValues, replaced: boolean): boolean {
  if (!state.diff || (replaced && !areWhole(state))) return true;
  const [recorded, derived] = [state.diff, diffCaptures(state.before, state.after, replaced)].map(toWrittenDiff);
  return JSON.stringify(recorded) !== JSON.stringify(derived);
}

/** The cycles without each diff that a reader works out alike from the states, so that older panels open all they can. */
export function withNeededDiffs(cycles: readonly Cycle[]): Cycle[] {
  // To a reader, objects that look alike are one, which can change how items are matched.
  const asRead = decode(new Fields(JSON.parse(encode(cycles).toText({}))));
  return asRead.map((cycle) => {
    const states = cycle.values.states.map((state, index) =>
      isDiffNeeded(state, cycle.stores[index]!.replaced) ? state : { ...state, diff: undefined },
    );
    return { ...cycle, values: { ...cycle.values, states } };
  });
}
