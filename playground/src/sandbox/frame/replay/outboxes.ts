// A replay calls the visitor's mutations again, and the outbox sends them again: the server is a part of the project,
// so it has started afresh too. What the outbox then does with them is the code's own work, and never a step.
import type { Outbox } from "lumenflux/outbox";
import { waitWhile } from "../clock.ts";
import { causeNow, runFor } from "./cause.ts";

export type AnyOutbox = Omit<Outbox<never>, "view">;

/** The store that holds an outbox's queue, which an outbox has under this key. */
type Queue = { readonly id: string };
const LINK = Symbol.for("lumenflux.outboxLink");

/** The methods that set an outbox working, other than by an action of its caller. */
const METHODS = ["retry", "pull", "discard", "open"] as const;

export interface OutboxCall {
  outbox: number;
  method: (typeof METHODS)[number];
  argument: string | undefined;
}

/** The payload of the action with which a mutation joins the queue. */
interface Mutation {
  id: string;
  name: string;
  input: unknown;
}

/** How long a replay waits for one answer of the server, in milliseconds. */
const LONGEST_REQUEST = 3000;

export const isOutboxAction = (type: string): boolean => type.startsWith("@outbox/");

/** Of an outbox's actions, these are sent by a mutation's caller, and by the caller of `receive`. */
export const isCallersAction = (type: string): boolean => type === "@outbox/queued" || type === "@outbox/included";

interface Entry {
  outbox: AnyOutbox;
  mutations: Map<string, (input: unknown) => unknown>;
  /** Whether a replay has waited for its server in vain. */
  isStuck?: boolean;
}

export class Outboxes {
  readonly #entries: Entry[] = [];
  readonly #onCall: (call: OutboxCall) => void;
  readonly #now: () => number;

  /** @param onCall - Is told when the visitor calls one of the methods. */
  constructor(onCall: (call: OutboxCall) => void, now: () => number) {
    this.#onCall = onCall;
    this.#now = now;
  }

  /** Wraps the outbox's methods in place. */
  add(outbox: AnyOutbox): void {
    const mutations: Entry["mutations"] = new Map();
    const index = this.#entries.push({ outbox, mutations }) - 1;
    const define = outbox.mutation.bind(outbox) as (name: string, options: unknown) => (input: unknown) => unknown;
    Reflect.set(outbox, "mutation", (name: string, options: unknown) => {
      mutations.set(name, define(name, options));
      return mutations.get(name);
    });

    for (const method of METHODS) {
      const own = outbox[method].bind(outbox) as (argument: unknown) => unknown;
      Reflect.set(outbox, method, (given: unknown) => {
        const { isVisitor, isUnknown, replays, since, random } = causeNow();
        // A method that is itself a listener is given the event.
        const argument = typeof given === "string" ? given : undefined;
        // The devtools discard by a message, whose cause is unknown. To discard twice does no harm.
        if (isVisitor || (isUnknown && method === "discard")) this.#onCall({ outbox: index, method, argument });
        return runFor({ since: isVisitor || replays ? this.#now() : since, random }, () => own(given));
      });
    }
  }

  /** Finds an outbox by the store that holds its queue. */
  indexOf(isQueue: (store: Queue) => boolean): number {
    return this.#entries.findIndex(({ outbox }) => isQueue((Reflect.get(outbox, LINK) as { queue: Queue }).queue));
  }

  /** How many mutations each outbox has yet to confirm. */
  countPending(): number[] {
    return this.#entries.map(({ outbox }) => outbox.getSnapshot().pending.length);
  }

  /** Waits for the answers that the server had given when these were the counts, as long as they keep coming. */
  async catchUp(counts: number[]): Promise<void> {
    for (const [index, entry] of this.#entries.entries()) {
      let [fewest, deadline] = [Infinity, 0];
      await waitWhile(() => {
        const { length } = entry.outbox.getSnapshot().pending;
        if (length <= (counts[index] ?? Infinity)) return false;
        if (length < fewest) [fewest, deadline] = [length, this.#now() + LONGEST_REQUEST];
        entry.isStuck ||= this.#now() > deadline;
        return !entry.isStuck;
      });
    }
  }

  prepareCall({ outbox, method, argument }: OutboxCall): () => unknown {
    const found = this.#entryAt(outbox).outbox;
    return () => found[method](argument!);
  }

  /** Gives the function that makes an outbox send one of its caller's actions again. */
  prepareAction(index: number, type: string, payload: unknown): () => unknown {
    const { outbox, mutations } = this.#entryAt(index);
    if (type === "@outbox/included") return () => outbox.receive(() => {}, { includes: payload as string });
    const { id, name, input } = payload as Mutation;
    const mutate = mutations.get(name);
    if (!mutate) throw new Error(`The outbox has no mutation "${name}" now.`);
    // A later step may name the mutation by its id, to discard it.
    return () => runFor({ ...causeNow(), uuid: id }, () => mutate(input));
  }

  #entryAt(index: number): Entry {
    const entry = this.#entries[index];
    if (!entry) throw new Error("Its outbox is gone.");
    return entry;
  }
}
