import type { Source, Subscription } from "lumenflux";
import { Signal } from "signal-polyfill";
import { type Mirror, cacheBriefly, cached, isFrozen, watched } from "./changes.js";
import { checks } from "./checks.js";
import { type Reading, isSame, read, valueOf } from "./reading.js";

/** Keeps one signal in step with its source. */
class SourceMirror<Value> implements Mirror {
  readonly source: Source<Value>;
  #subscription: Subscription | undefined;
  /** What the signal's readers have got, or have been told to fetch. */
  #seen: Reading<Value> | undefined;

  /** Its callbacks run while the graph is being rewired, where a write would wake the watcher that is leaving. */
  readonly #version = new Signal.State<void>(undefined, {
    equals: () => false,
    [Signal.subtle.watched]: () => {
      cached.delete(this);
      watched.add(this);
      // A source that cannot be read may refuse a subscriber too. The reader gets that error from `compute`.
      const attempt = Signal.subtle.untrack(() => read(() => this.source.subscribeTo.All(() => this.check())));
      this.#subscription = attempt.failed ? undefined : attempt.result;
    },
    [Signal.subtle.unwatched]: () => {
      watched.delete(this);
      cacheBriefly(this);
      this.#subscription?.off();
    },
  });

  constructor(source: Source<Value>) {
    this.source = source;
  }

  compute(): Value {
    this.#seen = read(() => this.source.getSnapshot());
    // Read last, so that the signals which the source stands on are watched, and so checked, before this one.
    this.#version.get();
    if (!watched.has(this)) cacheBriefly(this);
    return valueOf(this.#seen);
  }

  check(): void {
    if (!this.#seen) return;
    if (isFrozen()) return queueMicrotask(() => this.check());
    const now = Signal.subtle.untrack(() => read(() => this.source.getSnapshot()));
    if (isSame(now, this.#seen)) return;
    this.#seen = now;
    this.expire();
  }

  expire(): void {
    Signal.subtle.untrack(() => this.#version.set());
  }
}

export class SourceSignal<Value> extends Signal.Computed<Value> {
  readonly #mirror: SourceMirror<Value>;

  constructor(source: Source<Value>) {
    const mirror = new SourceMirror(source);
    super(() => mirror.compute());
    this.#mirror = mirror;
  }

  /** It asks the source each time, as a user's own source announces no change. */
  override get(): Value {
    this.#mirror.check();
    const value = super.get();
    checks.read?.(this.#mirror.source, value);
    return value;
  }
}
