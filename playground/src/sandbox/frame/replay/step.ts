// One cycle that the visitor caused, as it goes from one run to the next. The page keeps steps, and never reads one.
import type { Chance, HistoryCall } from "./cause.ts";
import type { OutboxCall } from "./outboxes.ts";
import type { Packed } from "./payload.ts";

export interface SentAction {
  type: string;
  payload: Packed;
  /** For an outbox's action, such as the one that queues a mutation: which outbox has sent it. */
  outbox?: number;
}

export type Deed =
  | { kind: "action" | "transaction"; actions: SentAction[] }
  | HistoryCall
  | ({ kind: "outbox" } & OutboxCall)
  | { kind: "reset"; spared: string[] }
  /** Any other change, such as a `restore`, for which no handler runs: the states that it gave, by store id. */
  | { kind: "states"; states: Packed };

export interface Circumstances extends Chance {
  /** Dispatchers, histories and outboxes are known by the order in which they were made. */
  dispatcher: number;
  type: string;
  /** What the code had sent by then, such as the data that it loads, and a replay has to wait for. */
  awaits: Arrival[];
  /** How many mutations were pending in each outbox. A replay waits for the answers to the others. */
  pending: number[];
  /**
   * Set if it may have been the code's answer to the step before: how many cycles of its type there had been since that
   * step, itself included. A replay in which the code has sent as many by itself leaves it out.
   */
  answerNumber?: number | undefined;
  /** Whether it was sent while the step before had yet to end, and so came ahead of what that one sent later. */
  isEarly: boolean;
}

/**
 * Cycles of one type whose cause is not known, such as those from a `transitionend` listener. The steps may bring them
 * about again, even much later, so a replay never sends them itself. It tells the visitor if they do not come.
 */
export interface Untraced extends Arrival {
  kind: "untraced";
  seed: number;
  dispatcher: number;
}

export type Step = Deed & Circumstances;

export interface Arrival {
  type: string;
  /** How many cycles of that type the code had sent in all. */
  count: number;
  /** How long the last had taken to come, in milliseconds. */
  delay: number;
}
