// Which panes are on show, from the room that there is and what the user has asked for.

export const PANES = ["code", "preview", "log", "types", "controls"] as const;
export type Pane = (typeof PANES)[number];

/**
 * - `grid` shows every pane.
 * - `side` and `stack` show the code, the preview, and one of the rest: with the code beside or above them.
 * - `low` shows the code beside one other pane.
 * - `tabs` shows one pane at a time.
 *
 * The controls' tab also shows the pane in which a press has its result.
 */
export type Layout = "grid" | "side" | "stack" | "low" | "tabs";

export interface Wishes {
  /** The workbench's size, in pixels. */
  room: { width: number; height: number };
  /** The tab that was chosen last. */
  pane: Pane;
  collapsed: readonly Pane[];
  maximised?: Pane | undefined;
  /** Whether the running project has put nothing on its page. */
  isPreviewEmpty: boolean;
}

export interface Arrangement {
  layout: Layout;
  shown: Pane[];
  /** The panes that take turns in one place, if that is on show. */
  tabs: Pane[];
  selected: Pane | undefined;
  /** The collapsed panes, where they wait to be brought back. */
  docked: Pane[];
}

const TABBED: Record<Layout, readonly Pane[]> = {
  grid: [],
  side: ["log", "types", "controls"],
  stack: ["log", "types", "controls"],
  low: ["preview", "log", "types", "controls"],
  tabs: PANES,
};

function layoutFor({ width, height }: Wishes["room"], embedded: boolean): Layout {
  if (width < 600) return "tabs";
  if (height < 440) return "low";
  if (width < 800) return "stack";
  return width < 1100 || embedded ? "side" : "grid";
}

export function arrange(wishes: Wishes, embedded: boolean): Arrangement {
  const { room, pane, collapsed, maximised, isPreviewEmpty } = wishes;
  const layout = layoutFor(room, embedded);
  const result: Pane = isPreviewEmpty ? "log" : "preview";
  if (layout === "tabs") {
    // What a lesson or a sample teaches is how a click becomes a cycle.
    const shown: Pane[] = embedded && pane === "preview" && room.height >= 440 ? [pane, "log"] : [pane];
    if (pane === "controls") shown.push(result);
    return { layout, shown, tabs: [...PANES], selected: pane, docked: [] };
  }
  if (maximised) return { layout, shown: [maximised], tabs: [], selected: undefined, docked: [] };
  const open = PANES.filter((name) => !collapsed.includes(name));
  const tabs = TABBED[layout].filter((name) => open.includes(name));
  const selected = tabs.includes(pane) ? pane : tabs[0];
  const isChosen = (name: Pane): boolean => name === selected || (selected === "controls" && name === result);
  const shown = open.filter((name) => isChosen(name) || !tabs.includes(name));
  return { layout, shown, tabs, selected, docked: PANES.filter((name) => !open.includes(name)) };
}
