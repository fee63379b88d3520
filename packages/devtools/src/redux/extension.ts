// The part of the Redux DevTools extension's API that the bridge uses.

/** The monitor's history: what it exports, and what an import brings back. */
export interface LiftedState {
  /** The first is 0, the state that the history starts from. */
  stagedActionIds: number[];
  /** One for each of those ids. */
  computedStates: { state: unknown }[];
  actionsById: Record<number, { action?: unknown; timestamp?: unknown } | undefined>;
  currentStateIndex: number;
  nextActionId: number;
  skippedActionIds: number[];
  isPaused?: boolean;
}

export type MonitorCommand =
  | { type: "JUMP_TO_ACTION"; actionId: number }
  | { type: "JUMP_TO_STATE"; index: number }
  | { type: "PAUSE_RECORDING"; status: boolean }
  | { type: "IMPORT_STATE"; nextLiftedState?: Partial<LiftedState> }
  | { type: "RESET" | "COMMIT" | "ROLLBACK" }
  | { type: "TOGGLE_ACTION" | "SET_ACTIONS_ACTIVE" | "REORDER_ACTION" };

export interface Connection {
  /** Starts a list from `state`, and then lays `lifted` over it. */
  init(state: unknown, lifted?: Partial<LiftedState>): void;
  send(action: object, state: unknown): void;
  error(message: string): void;
  subscribe(listener: (message: { type: string; payload?: MonitorCommand }) => void): unknown;
  unsubscribe(): void;
}

/** Left to itself, the monitor also offers what needs reducers to replay, such as dispatching an action. */
const FEATURES = {
  pause: true,
  jump: true,
  export: true,
  import: "custom",
  // Without Skip the monitor hides Jump too.
  skip: true,
  lock: false,
  persist: false,
  reorder: false,
  dispatch: false,
  test: false,
};

/** A filter that matches nothing replaces the one in the extension's options, which drops rows behind the page's back. */
const NO_ACTION = "(?!)";

/** `undefined` where the extension is not installed. */
export function connectExtension(name: string, maxAge: number): Connection | undefined {
  type Global = { __REDUX_DEVTOOLS_EXTENSION__?: { connect(options: object): Connection } };
  const { __REDUX_DEVTOOLS_EXTENSION__: extension } = ((globalThis as { window?: unknown }).window ??
    globalThis) as Global;
  return extension?.connect({ name, maxAge, features: { ...FEATURES }, actionsDenylist: NO_ACTION });
}
