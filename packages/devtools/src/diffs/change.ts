// What a cycle did to one store's state, as inert text: it reads alike in this page, through a port and from a file.

export const MAX_CHANGES = 100;
/** The longest path, and the longest text of a value. */
export const MAX_LINE = 400;

/** An addition has no `before`, a removal no `after`, and a move neither. */
export interface Change {
  readonly path: string;
  readonly before?: string | undefined;
  readonly after?: string | undefined;
  /** `item` says what has moved, where the path does not. */
  readonly move?: { readonly from: number; readonly to: number; readonly item?: string | undefined } | undefined;
}

export interface Diff {
  readonly changes: readonly Change[];
  /** How many more were found. */
  readonly omitted: number;
  /** Whether some of the state could not be compared, so that there may be more still. */
  readonly partial: boolean;
}

export const NO_CHANGE: Diff = { changes: [], omitted: 0, partial: false };
export const NOT_COMPARED: Diff = { changes: [], omitted: 0, partial: true };
