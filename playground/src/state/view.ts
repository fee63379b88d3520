/* eslint-disable @typescript-eslint/explicit-function-return-type -- a wrapper's type is inferred */
import type { RegisterStore } from "./project.ts";

export type Pane = "code" | "preview" | "types" | "log" | "controls";

/** The first pane's share of each pair, in percent. */
export const DEFAULT_SPLITS = {
  main: 42,
  side: 58,
  stack: 54,
  rows: 54,
  top: 56,
  bottom: 30,
  stage: 68,
  bareStage: 36,
};
export type Split = keyof typeof DEFAULT_SPLITS;

export interface Notice {
  tone: "info" | "error";
  text: string;
  action?: { label: string; run(): void };
  /** Shown in a field, for copying. */
  link?: string;
}

interface View {
  autoRun: boolean;
  splits: Record<Split, number>;
  /** The pane that is shown where there is no room for all. */
  pane: Pane;
  notice?: Notice | undefined;
  /** Whether the browser refused the last save. */
  unsaved: boolean;
}

/** How the workbench is arranged, and what it is telling the user. */
export const registerView = (registerStore: RegisterStore) =>
  registerStore({
    id: "view",
    init: (): View => ({ autoRun: true, splits: DEFAULT_SPLITS, pane: "code", unsaved: false }),
    actions: {
      setAutoRun(autoRun: boolean) {
        this.nextState({ autoRun }, true);
      },
      resize({ split, percent }: { split: Split; percent: number }) {
        const share = Math.min(Math.max(percent, 15), 85);
        this.nextState({ splits: { ...this.getState().splits, [split]: share } }, true);
      },
      show(pane: Pane) {
        this.nextState({ pane }, true);
      },
      notify(notice?: Notice) {
        this.nextState({ notice }, true);
      },
      markUnsaved(unsaved: boolean) {
        if (unsaved === this.getState().unsaved) return null;
        this.nextState({ unsaved }, true);
      },
    },
  });
