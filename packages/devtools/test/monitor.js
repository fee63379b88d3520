/**
 * Stands in for the Redux DevTools extension, with the rules of its page script and its monitor that matter to a
 * connection: all goes through JSON, actions are numbered as they arrive, a pause drops them, and lines past `maxAge`
 * are folded into line 0.
 */
export function installMonitor() {
  let listener;
  let paused = false;
  const viaJson = (value) => JSON.parse(JSON.stringify(value));
  const monitor = {
    errors: [],
    command: (type, fields) => listener?.({ type: "DISPATCH", payload: { type, ...fields } }),
    pause: (status) => monitor.command("PAUSE_RECORDING", { status: (paused = status) }),
    actions: () => monitor.history.stagedActionIds.map((id) => monitor.history.actionsById[id].action),
    states: () => monitor.history.computedStates.map(({ state }) => state),
  };
  const connection = {
    init(state, lifted = {}) {
      monitor.history = {
        actionsById: { 0: { action: { type: "@@INIT" } } },
        computedStates: [{ state: viaJson(state) }],
        stagedActionIds: [0],
        currentStateIndex: 0,
        nextActionId: 1,
        ...viaJson(lifted),
      };
    },
    send(action, state) {
      if (paused) return;
      const { history } = monitor;
      history.actionsById[history.nextActionId] = { action: viaJson(action) };
      history.stagedActionIds.push(history.nextActionId++);
      history.computedStates.push({ state: viaJson(state) });
      while (history.stagedActionIds.length > monitor.options.maxAge) {
        history.stagedActionIds.splice(1, 1);
        history.computedStates.shift();
      }
      history.currentStateIndex = history.computedStates.length - 1;
    },
    error: (message) => monitor.errors.push(message),
    subscribe: (next) => void (listener = next),
    unsubscribe: () => (listener = undefined),
  };
  globalThis.__REDUX_DEVTOOLS_EXTENSION__ = {
    connect(options) {
      monitor.options = options;
      return connection;
    },
  };
  return monitor;
}
