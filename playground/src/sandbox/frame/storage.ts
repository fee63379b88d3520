import { MAX_STORAGE, type Run } from "../protocol.ts";

/** Stands in for `localStorage`, which an opaque origin lacks. `onChange` gets the live entries after each write. */
export function createStorage(initial: Run["storage"], onChange?: (entries: Map<string, string>) => void): Storage {
  const entries = new Map(initial);
  let size = initial.reduce((sum, [key, value]) => sum + key.length + value.length, 0);
  const sizeOf = (key: string): number => (entries.has(key) ? key.length + entries.get(key)!.length : 0);

  const storage = {
    get length() {
      return entries.size;
    },
    key: (index: number) => [...entries.keys()][index] ?? null,
    getItem: (key: unknown) => entries.get(String(key)) ?? null,
    setItem(key: unknown, value: unknown) {
      const [name, text] = [String(key), String(value)];
      const next = size - sizeOf(name) + name.length + text.length;
      if (next > MAX_STORAGE) {
        throw new DOMException(`The preview's storage holds at most ${MAX_STORAGE} characters.`, "QuotaExceededError");
      }
      size = next;
      entries.set(name, text);
      onChange?.(entries);
    },
    removeItem(key: unknown) {
      size -= sizeOf(String(key));
      entries.delete(String(key));
      onChange?.(entries);
    },
    clear() {
      size = 0;
      entries.clear();
      onChange?.(entries);
    },
  };

  // Entries are properties as well, as on the real one.
  return new Proxy(storage, {
    get: (target, key) => (key in target ? (Reflect.get(target, key) as unknown) : entries.get(key as string)),
    set: (target, key, value) => (target.setItem(key, value), true),
    deleteProperty: (target, key) => (target.removeItem(key), true),
    has: (target, key) => key in target || entries.has(key as string),
    ownKeys: () => [...entries.keys()],
    getOwnPropertyDescriptor: (_, key) =>
      entries.has(key as string)
        ? { value: entries.get(key as string), enumerable: true, configurable: true, writable: true }
        : undefined,
  });
}
