/** The keys that lead to a field. */
export type Path = string[];

export type Update = (state: unknown) => unknown;

/** A user's data, without defaults. Those are filled in at each load, by which time a server may have sent others. */
export interface SavedData {
  /** The picked part of the state. */
  readonly part: unknown;
  /** The default fields that the user has deleted. Without this list, they would look like newly added fields. */
  readonly removed: Path[];
}

/** The state that supplies the fields which saved data lacks. */
export interface Defaults {
  readonly state: unknown;
  readonly isFromServer: boolean;
}
