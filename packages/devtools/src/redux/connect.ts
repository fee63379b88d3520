import { dispatcher as defaultDispatcher, type Dispatcher, type Subscription } from "lumenflux";
import { invalidOption } from "../errors.js";
import { Bridge } from "./bridge.js";
import { connectExtension } from "./extension.js";

/**
 * Logs a dispatcher's cycles to the Redux DevTools browser extension, each one before its subscribers run. Without
 * the extension it does nothing.
 *
 * A jump changes only what views show, and a jump to the last action returns them to the present. Reset, revert,
 * import, and a commit made in the past change the real state, through `dispatcher.restore`. Skipping and reordering
 * are refused with a message.
 *
 * @param options - `name` is the connection's name in the extension. `maxAge` is how many states it keeps: 50 unless
 * given, and at least 2.
 *
 * @example
 * ```ts
 * import { dispatcher } from "lumenflux";
 * import { connectReduxDevtools } from "lumenflux/devtools/connect";
 *
 * const connection = connectReduxDevtools(dispatcher, { name: "Shop", maxAge: 200 });
 * connection.off();
 * ```
 */
export function connectReduxDevtools(
  dispatcher: Dispatcher = defaultDispatcher,
  { name = "Lumenflux", maxAge = 50 }: { name?: string; maxAge?: number } = {},
): Subscription {
  if (!Number.isInteger(maxAge) || maxAge < 2) {
    const message = `connectReduxDevtools: maxAge must be a whole number, 2 or more, not ${String(maxAge)}`;
    throw invalidOption(new RangeError(message));
  }
  const connection = connectExtension(name, maxAge);
  const bridge = connection && new Bridge(dispatcher, connection, maxAge);
  return { off: () => bridge?.close() };
}
