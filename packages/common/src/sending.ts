// How `bind` learns which queues a user's function has sent actions to, when it knows neither the store nor the
// dispatcher. The store may be of another copy of Lumenflux, so this is as permanent as a public name.

/** One dispatcher's queue. */
export interface TaskQueue {
  /** Adds a task at the end. On an idle queue, the task runs before this returns. */
  add(task: { start(): void }): void;
}

/** What `bind` uses of the object under the key `SHARED`, which the core makes. */
export interface SharedSending {
  readonly copies: Iterable<{ dispatcherOf(scope: object): object | undefined }>;
  /** Is called just before an action or a transaction is queued. */
  onSend?: ((queue: TaskQueue) => void) | undefined;
}
