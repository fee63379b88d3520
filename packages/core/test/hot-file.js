import { hotReload } from "lumenflux";

/** Returns a function that runs a new version of one file, as Vite does. A version returns its stores. */
export function hotFile() {
  const data = {};
  let dispose;
  return (version) => {
    dispose?.();
    const stores = version();
    hotReload({ data, dispose: (callback) => (dispose = callback) }, ...stores)();
    return stores;
  };
}
