// Stands in for a server. It knows nothing of Lumenflux.
export type Item = { name: string; count: number };

const counts = new Map([
  ["Tea", 1],
  ["Scones", 2],
]);
const listeners: (() => void)[] = [];

export async function load(): Promise<Item[]> {
  return [...counts].map(([name, count]) => ({ name, count }));
}

export function add(name: string) {
  counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const listener of listeners) listener();
}

export function onChange(listener: () => void) {
  listeners.push(listener);
}
