// One key of one storage, as text: its errors, and the writes that are under way.
import { storageError, type Subject } from "./error.js";
import { andThen, attempt, isAsync, type MaybeAsync } from "./maybe-async.js";
import { databases } from "./storage.js";
import type { PersistStorage } from "./types.js";

export class Cell {
  /** Whether the last read was async. */
  isSlow = false;
  readonly #storage: PersistStorage;
  readonly #subject: Subject;
  /** Oldest first. Only a page that hides has more than one. */
  readonly #writes = new Set<{ text: string; done?: MaybeAsync<unknown> }>();
  #started = 0;

  constructor(storage: PersistStorage, subject: Subject) {
    this.#storage = storage;
    this.#subject = subject;
  }

  get underWay(): string[] {
    return [...this.#writes].map(({ text }) => text);
  }

  /** How many writes have been started. An answer that was asked for before one of them may be out of date. */
  get started(): number {
    return this.#started;
  }

  /** Resolves when the writes that are under way have ended, well or not. */
  settled(): Promise<unknown> {
    return Promise.allSettled([...this.#writes].map(({ done }) => Promise.resolve(done)));
  }

  read(): MaybeAsync<string | null> {
    const get = (): MaybeAsync<string | null> => {
      const result = this.#storage.getItem(this.#subject.key);
      this.isSlow = isAsync(result);
      return andThen(result, (text = null) => {
        if (text !== null && typeof text !== "string") throw new TypeError("getItem must give a string or null");
        return text;
      });
    };
    return attempt(get, (error) => {
      throw storageError(this.#subject, "read", error);
    });
  }

  write(text: string): MaybeAsync<void> {
    const write: { text: string; done?: MaybeAsync<void> } = { text };
    const end = (): void => void this.#writes.delete(write);
    this.#writes.add(write);
    this.#started++;
    return (write.done = attempt(
      () => andThen(this.#storage.setItem(this.#subject.key, text), end),
      (error) => {
        end();
        throw storageError(this.#subject, "write", error);
      },
    ));
  }

  /** Gives the newest write that is under way a second chance, if the storage has a way to. */
  insure(stored: string | null): void {
    const earlier = this.underWay;
    const text = earlier.pop();
    if (text !== undefined) databases.get(this.#storage)?.leaveNote(this.#subject.key, text, [stored, ...earlier]);
  }
}
