import { listOf, type Warn } from "./warn.js";

/** A generated id counts the stores before it, and a server and a browser seldom have the same ones. */
export function checkServersIds(warn: Warn, ids: string[]): void {
  const generated = ids.filter((id) => /^(store|class)#\d+$/.test(id));
  if (!generated.length) return;
  const message =
    `hydrate() was given a state under a generated id (${listOf(generated)}), which may be another store's here, or ` +
    "none's. Give each store that the server sends an id.";
  warn("generated-id", generated, () => message);
}
