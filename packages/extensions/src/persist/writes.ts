// Two tabs can each read a key and then write it, so that the second text lacks the first one's change. With `sync`, a
// text therefore ends in `"writes":{"<tab>":3,…}`: the last write of each tab that it holds. A tab that misses one of
// its own there makes that change again.

type Stamp = Readonly<Record<string, unknown>>;

/** A change, as the states on both sides of it. */
export interface Span {
  readonly before: unknown;
  readonly after: unknown;
}

export interface Write {
  readonly number: number;
  readonly time: number;
  /** This tab's changes that it saved, oldest first. */
  readonly spans: readonly Span[];
  hasFailed?: boolean;
}

const STAMP = /,"writes":(\{(?:"\w+":\d+,)*"\w+":[1-9]\d*\})\}\s*$/;
const MAX_TABS = 16;
const MAX_WRITES = 50;
/** In milliseconds. A text that lacks an older write is no race: the storage has been cleared in between. */
const MAX_AGE = 60_000;

export const isRecent = ({ time, hasFailed }: Write): boolean => hasFailed || Date.now() - time < MAX_AGE;

export const withoutStamp = (text: string | null | undefined): string | undefined => text?.replace(STAMP, "}");

function stampOf(text: string | null): Stamp | undefined {
  try {
    return JSON.parse(STAMP.exec(text!)![1]!) as Stamp;
  } catch {
    return undefined;
  }
}

export class Writes {
  /** It begins with a letter, because an object puts keys that are numbers first. */
  readonly tab = `t${Math.random().toString(36).slice(2, 10)}`;
  #count = 0;
  /** Oldest first. */
  own: Write[] = [];
  /** Of the text that was last read or written. */
  #stamp: Stamp | undefined;

  /** This tab's writes that the text which was last read lacks. */
  get missing(): Write[] {
    const held = this.heldOf(this.tab);
    return this.own.filter(({ number, hasFailed }) => hasFailed || number > held);
  }

  /** Those of them that it is to make again. */
  get lost(): Write[] {
    return this.missing.filter(isRecent);
  }

  /** The number of a tab's last write in that text. One with no stamp is taken as it is. */
  heldOf(tab: string): number {
    const stamp = this.#stamp;
    const isListed = stamp && (tab in stamp || Object.keys(stamp).length < MAX_TABS);
    return isListed ? Number(stamp[tab] ?? 0) : Infinity;
  }

  read(text: string | null): void {
    this.#stamp = stampOf(text);
    if (!this.#stamp) this.own = this.own.filter(({ hasFailed }) => hasFailed);
  }

  /** These have been made again, or are to be lost for good. */
  forget(writes: readonly Write[] = this.own): void {
    this.own = this.own.filter((write) => !writes.includes(write));
  }

  /** Enters a write that is about to start, which also holds what was lost. Gives the text for the storage. */
  start(text: string, { before, after }: Span, isShared: boolean): [text: string, write: Write] {
    const { lost } = this;
    const spans = lost.flatMap(({ spans }) => spans);
    // While the storage keeps failing, its changes add up to one.
    const joined = spans.length && Object.is(spans.at(-1)!.after, before) ? spans.pop()!.before : before;
    const write = { number: ++this.#count, time: Date.now(), spans: [...spans, { before: joined, after }] };
    this.forget(lost);
    this.own = [...(isShared ? this.own.slice(1 - MAX_WRITES) : []), write];
    if (!isShared) return [text, write];
    const others = Object.entries(this.#stamp ?? {}).filter(([tab]) => tab !== this.tab);
    this.#stamp = Object.fromEntries([...others.slice(1 - MAX_TABS), [this.tab, write.number]]);
    return [`${text.slice(0, -1)},"writes":${JSON.stringify(this.#stamp)}}`, write];
  }
}
