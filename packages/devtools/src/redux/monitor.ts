import type { Connection } from "./extension.js";
import type { Row, Timeline } from "./timeline.js";

/** A browser ends an extension's connection at a message of 64 MiB. */
const MAX_MESSAGE_BYTES = 60 * 2 ** 20;

/** How long a message may be on its way to the monitor. */
const IN_FLIGHT_MS = 2000;
/** While the slider is dragged, the cursor is confirmed at most once in this time. */
const CONFIRM_MS = 200;

/** What the bridge tells the monitor. */
export class Monitor {
  /** While it is, the extension drops each row that is sent. */
  paused = false;
  readonly #connection: Connection;
  #replacedAt = -Infinity;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  add({ action, json }: Pick<Row, "action" | "json">): void {
    this.#connection.send(action, json);
  }

  /** Gives it the whole list and the cursor, paused or not. A list that is too large to send loses its oldest rows. */
  replace(timeline: Timeline): void {
    this.#cancelConfirmation();
    timeline.shrinkTo(MAX_MESSAGE_BYTES);
    this.#connection.init({}, { ...timeline.toLifted(), isPaused: this.paused });
    this.#replacedAt = Date.now();
  }

  /**
   * The monitor moves its cursor before the page hears of a jump. A message that crossed the jump on its way may have
   * moved it again, so then `replace` is called for, a moment later.
   */
  confirmJump({ next }: Timeline, replace: () => void): void {
    if (Date.now() - Math.max(next?.timestamp ?? 0, this.#replacedAt) > IN_FLIGHT_MS) return;
    this.#timer ??= setTimeout(replace, CONFIRM_MS);
  }

  complain(message: string): void {
    this.#connection.error(message);
  }

  close(): void {
    this.#cancelConfirmation();
    this.#connection.unsubscribe();
  }

  #cancelConfirmation(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
