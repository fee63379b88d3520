/* eslint-disable @typescript-eslint/explicit-function-return-type -- a wrapper's type is inferred */
import type { StoreDescription, TypeLine } from "../compiler/description.ts";
import type { Problem } from "../compiler/model.ts";
import type { OpenProject, RegisterStore } from "./project.ts";
import { changedLines, sameTypes } from "./type-changes.ts";

interface Analysis {
  /** Absent until the compiler's first answer. */
  stores?: StoreDescription[];
  changed: Set<TypeLine>;
  /** The last two different sets of types from code that parsed. Half-typed code is nothing to compare with. */
  settled?: StoreDescription[];
  previous?: StoreDescription[] | undefined;
  problems: Problem[];
}

const empty = (): Analysis => ({ changed: new Set(), problems: [] });

/** What the compiler has found. */
export const registerAnalysis = (registerStore: RegisterStore, open: OpenProject) =>
  registerStore({
    id: "analysis",
    init: empty,
    follows: { clear: open },
    actions: {
      clear() {
        this.nextState(empty());
      },
      describe({ stores, parsed }: { stores: StoreDescription[]; parsed: boolean }) {
        const { settled, previous } = this.getState();
        // An edit that leaves the types alone leaves the marks alone too.
        const baseline = settled && sameTypes(settled, stores) ? previous : settled;
        this.nextState({ stores, changed: changedLines(baseline ?? stores, stores) }, true);
        if (parsed) this.nextState({ settled: stores, previous: baseline }, true);
      },
      diagnose(problems: Problem[]) {
        this.nextState({ problems }, true);
      },
    },
  });
