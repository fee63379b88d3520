export { createHistory } from "./history.js";
export type { HistoryOptions, UndoHistory } from "./types.js";
