// The optimistic change of one call.
import { dispatcherOf, transaction, type Dispatcher } from "lumenflux";
import { isTransactionOpen, sendOwnTransaction } from "../../../core/dist/primitives/own-cycle.js";
import { doubt, type Include } from "../changes/doubt.js";
import { journalOf, type Journal, type Stake } from "../changes/journal.js";
import type { Store } from "../shared/values.js";

/** The failure of a cycle, which the dispatcher has reported already. */
export class Reported {
  constructor(readonly error: unknown) {}
}

export class OptimisticChange {
  /** Its transaction, and any undo or redo, each with the dispatcher that it turns out to be for. */
  readonly #stakes = new Map<Stake, { dispatcher: Dispatcher; journal: Journal }>();
  #isWithdrawn = false;

  /**
   * Gives a promise of the commit, unless that is over.
   *
   * @param onDispatcher - Is told which dispatcher the change is for.
   */
  make(
    send: () => unknown,
    type: string,
    onDispatcher: (dispatcher: Dispatcher) => void,
  ): Promise<unknown> | undefined {
    // As a part of that cycle, it could not be taken back alone.
    if (isTransactionOpen())
      return Promise.resolve().then(() => (this.#isWithdrawn ? undefined : this.make(send, type, onDispatcher)));
    const outcomes: Promise<void>[] = [];
    let isSent = false;

    const include: Include = (dispatcher, isOwn, sendCycle) => {
      const journal = journalOf(dispatcher);
      this.#stakes.set(journal.open(isOwn), { dispatcher, journal });
      onDispatcher(dispatcher);
      outcomes.push(sendCycle());
    };
    let thrown: { error: unknown } | undefined;
    function collect(): void {
      doubt.include = include;
      try {
        // An inner one sends nothing if it throws, and leaves the error to its caller.
        void transaction(send);
      } catch (error) {
        thrown = { error };
      }
      doubt.include = undefined;
    }
    const outcome = sendOwnTransaction(collect, type, (dispatcher, isOwn) => {
      isSent = true;
      include(dispatcher, isOwn, () => Promise.resolve());
    });
    outcomes.push(outcome.catch((error) => Promise.reject(new Reported(error))));
    if (thrown) outcomes.push(Promise.reject(thrown.error));

    const isCommitted = isSent && [...this.#stakes.keys()].every(({ records }) => records.length);
    return isCommitted ? undefined : Promise.all(outcomes);
  }

  /** Gives a promise if other changes have been refused and are not yet taken back. */
  caughtUp(): Promise<unknown> | undefined {
    const refusals = [...this.#stakes.values()].flatMap(({ dispatcher }) => journalOf(dispatcher).refusals);
    return refusals.length ? Promise.all(refusals) : undefined;
  }

  changeTo(store: Store): { before: unknown; after: unknown } {
    const dispatcher = dispatcherOf(store);
    const changes = [...this.#stakes]
      .filter(([, home]) => home.dispatcher === dispatcher)
      .flatMap(([stake, { journal }]) => journal.changeTo(stake, store.id) ?? []);
    if (changes[0]) return { before: changes[0].before, after: changes.at(-1)!.after };
    const state = dispatcher.snapshot()[store.id];
    return { before: state, after: state };
  }

  keep(): void {
    for (const [stake, { journal }] of this.#stakes) journal.close(stake);
  }

  takeBack(): void {
    this.#isWithdrawn = true;
    for (const [stake, { journal }] of [...this.#stakes].reverse()) journal.refuse(stake);
  }
}
