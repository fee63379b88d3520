// Lit's browser build reads a few DOM globals as it loads, and so throws in a worker. They are lent to it for that
// moment alone: modules are evaluated in one go, so no other code finds them.
// That comes too late where a bundler has moved lit to a chunk of its own.

type Host = { process?: { versions?: { node?: string } } };

/** Node and its likes get lit's server build, which would prefer these to its own, and then could not render. */
const hasServerBuild = !!(globalThis as Host).process?.versions?.node;

/** Vite's helper for the map's dynamic import loads in that moment too, and makes a link if it finds a document. */
const document = { createTreeWalker() {}, createElement: () => ({}) };

const placeholders = { window: globalThis, document, HTMLElement: class {} };

const missing = hasServerBuild ? [] : Object.entries(placeholders).filter(([name]) => !(name in globalThis));

for (const [name, placeholder] of missing) Reflect.set(globalThis, name, placeholder);

export function takeBack(): void {
  for (const [name] of missing) Reflect.deleteProperty(globalThis, name);
}
