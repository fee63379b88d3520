// Tells when the other tabs with the same key have ended.
//
// Each tab holds a Web Lock under its own id for as long as it has the key open, and asks for the lock of each other
// tab. The browser releases a lock when its tab closes or crashes, and grants it to one of those that asked.
import { ignore } from "../../shared/values.js";

/** Web Locks exist only in a secure context. */
export const hasLocks = (): boolean => !!globalThis.navigator?.locks;

export class Tabs {
  /** Resolves once this tab holds its own lock. */
  readonly joined: Promise<void>;
  readonly #prefix: string;
  readonly #channel: BroadcastChannel;
  readonly #knownIds: Set<string>;
  readonly #takeOver: (id: string) => Promise<boolean>;
  readonly #waiting = new AbortController();
  /** Each resolves when its lock is released, or no longer asked for. */
  readonly #requests = new Set<Promise<unknown>>();
  #release = ignore;
  readonly #released = new Promise<void>((resolve) => (this.#release = resolve));

  /**
   * @param takeOver - Is called with the id of a tab that has ended. It resolves with whether that tab's rows are now
   * this tab's. If not, this tab keeps the other's lock, so that no third one takes them too. It never rejects.
   */
  constructor(key: string, ownId: string, takeOver: (id: string) => Promise<boolean>) {
    this.#prefix = `lumenflux-outbox ${JSON.stringify(key)} `;
    this.#knownIds = new Set([ownId]);
    this.#takeOver = takeOver;
    // The tabs that are open already hear of this one by a message, and this one finds them by their locks.
    this.#channel = new BroadcastChannel(this.#prefix);
    this.#channel.onmessage = ({ data }: MessageEvent<string>) => void this.#watch(data).catch(ignore);
    this.joined = this.#request(ownId, {}, () => Promise.resolve(false)).then(() => this.#channel.postMessage(ownId));
  }

  /** Watches the open tabs, and the owners of saved rows. It resolves once those that have ended are taken over. */
  async watchAll(owners: readonly string[]): Promise<void> {
    const { held = [] } = await navigator.locks.query();
    const open = held.flatMap(({ name }) => (name!.startsWith(this.#prefix) ? name!.slice(this.#prefix.length) : []));
    await Promise.all([...owners, ...open].map((id) => this.#watch(id)));
  }

  /** Resolves once this tab's locks are free. */
  async leave(): Promise<void> {
    this.#channel.close();
    this.#waiting.abort();
    this.#release();
    await Promise.allSettled(this.#requests);
  }

  async #watch(id: string): Promise<void> {
    if (this.#knownIds.has(id)) return;
    this.#knownIds.add(id);
    const hasEnded = await this.#request(id, { ifAvailable: true }, this.#takeOver);
    if (!hasEnded) this.#request(id, { signal: this.#waiting.signal }, this.#takeOver).catch(ignore);
  }

  /** Resolves with whether the lock was granted, once `use` has ended. Unless `use` gives true, the lock is kept. */
  #request(id: string, options: LockOptions, use: (id: string) => Promise<boolean>): Promise<boolean> {
    return new Promise((resolve, reject) => {
      const request = navigator.locks.request(this.#prefix + id, options, async (lock) => {
        const mustKeep = !!lock && !(await use(id));
        resolve(!!lock);
        if (mustKeep) await this.#released;
      });
      this.#requests.add(request);
      request.then(() => this.#requests.delete(request), reject);
    });
  }
}
