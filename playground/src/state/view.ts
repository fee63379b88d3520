/* eslint-disable @typescript-eslint/explicit-function-return-type -- a wrapper's type is inferred */
import { PANES, type Pane, type Wishes } from "./arrangement.ts";
import type { RegisterStore } from "./project.ts";

/** The first pane's share of each pair, in percent. */
export const DEFAULT_SPLITS = {
  main: 42,
  side: 58,
  stack: 54,
  sideOutputs: 46,
  stackOutputs: 44,
  rows: 54,
  top: 56,
  bottom: 30,
  controls: 50,
  stage: 68,
};
export type Split = keyof typeof DEFAULT_SPLITS;

export interface Notice {
  tone: "info" | "error";
  text: string;
  action?: { label: string; run(): void };
  /** Shown in a field, for copying. */
  link?: string;
  /** The HTML that shows that link's project in another page. */
  snippet?: string;
}

/** An edited draft that the browser has refused to store. It lasts until the page closes. */
export interface UnsavedDraft {
  id: string;
  title: string;
  isOpen: boolean;
}

interface View extends Wishes {
  autoRun: boolean;
  splits: Record<Split, number>;
  notice?: Notice | undefined;
  unsaved: UnsavedDraft[];
}

/** How the workbench is arranged, and what it is telling the user. */
export const registerView = (registerStore: RegisterStore) =>
  registerStore({
    id: "view",
    init: (): View => ({
      autoRun: true,
      splits: DEFAULT_SPLITS,
      room: { width: 0, height: 0 },
      pane: "code",
      collapsed: [],
      isPreviewEmpty: false,
      unsaved: [],
    }),
    actions: {
      setAutoRun(autoRun: boolean) {
        this.nextState({ autoRun }, true);
      },
      resize({ split, percent }: { split: Split; percent: number }) {
        const share = Math.min(Math.max(percent, 15), 85);
        this.nextState({ splits: { ...this.getState().splits, [split]: share } }, true);
      },
      fit(room: Wishes["room"]) {
        this.nextState({ room }, true);
      },
      /** Brings a pane into view, wherever it is. */
      show(pane: Pane) {
        const { collapsed, maximised } = this.getState();
        const others = collapsed.filter((other) => other !== pane);
        this.nextState({ pane, collapsed: others, maximised: maximised === pane ? pane : undefined }, true);
      },
      collapse(panes: Pane[]) {
        const collapsed = [...new Set([...this.getState().collapsed, ...panes])];
        if (collapsed.length < PANES.length) this.nextState({ collapsed }, true);
      },
      maximise(maximised?: Pane) {
        this.nextState({ maximised }, true);
      },
      markPreviewEmpty(isPreviewEmpty: boolean) {
        this.nextState({ isPreviewEmpty }, true);
      },
      notify(notice?: Notice) {
        this.nextState({ notice }, true);
      },
      markUnsaved(unsaved: UnsavedDraft[]) {
        if (JSON.stringify(unsaved) === JSON.stringify(this.getState().unsaved)) return null;
        this.nextState({ unsaved }, true);
      },
    },
  });
