/** The part of `Storage` that a shelf needs. Each use may throw: storage can be full or forbidden. */
export type Backing = Pick<Storage, "getItem" | "setItem" | "removeItem" | "key" | "length">;

/** One playground's corner of the browser's storage. What cannot be stored is held until the page closes. */
export class Shelf {
  readonly #prefix: string;
  readonly #backing: () => Backing;
  readonly #unsaved = new Map<string, string>();

  constructor(key: string, backing: () => Backing) {
    this.#prefix = `lumenflux-playground:${encodeURIComponent(key)}:`;
    this.#backing = backing;
  }

  get(name: string): string | undefined {
    return this.#unsaved.get(name) ?? this.#attempt((storage) => storage.getItem(this.#prefix + name)) ?? undefined;
  }

  /** Returns whether the text will outlive the page. */
  set(name: string, text: string): boolean {
    this.#unsaved.set(name, text);
    const saved = this.#attempt((storage) => {
      storage.setItem(this.#prefix + name, text);
      return this.#unsaved.delete(name);
    });
    return saved ?? false;
  }

  remove(name: string): void {
    this.#unsaved.delete(name);
    this.#attempt((storage) => storage.removeItem(this.#prefix + name));
  }

  names(): string[] {
    const keys = this.#attempt((storage) => Array.from({ length: storage.length }, (_, at) => storage.key(at) ?? ""));
    const stored = keys?.filter((key) => key.startsWith(this.#prefix)).map((key) => key.slice(this.#prefix.length));
    return [...new Set([...(stored ?? []), ...this.#unsaved.keys()])];
  }

  /** The names of the texts that will not outlive the page. */
  unsavedNames(): string[] {
    return [...this.#unsaved.keys()];
  }

  #attempt<Result>(use: (storage: Backing) => Result): Result | undefined {
    try {
      return use(this.#backing());
    } catch {
      return undefined;
    }
  }
}
