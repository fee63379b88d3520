import { type Source, serverStateOf } from "lumenflux";
import { useCallback, useEffect, useMemo, useRef, useSyncExternalStore } from "react";
import { hydrationStateOf } from "../../common/dist/hydration.js";
import { VIEWER, type Viewer } from "../../common/dist/keys.js";

type SnapshotOf<From> = From extends { getSnapshot(): infer Snapshot } ? Snapshot : never;

/** `undefined` if there may be no source. */
type Absent<From> = From extends Source ? never : undefined;

/** Nobody passes this. It puts advice into the compiler's error for the most likely wrong argument. */
type Advice = "for a defineStore() result, pass its .in(dispatcher)";

/**
 * The committed state of a store or any other source, or what `select` picks from it. The component renders again
 * after each commit that changes that value. With no source, the value is `undefined`. The render that hydrates
 * sees the state that the server saw, and the next one the present state.
 *
 * @param select - May be written inline, read props, and return a new object each time.
 * @param equals - While it holds for a new value, the previous one is kept. The default is `Object.is`.
 *
 * @example
 * ```ts
 * import { registerStore } from "lumenflux";
 * import { useStore } from "lumenflux/react";
 *
 * const cart = registerStore({ init: () => ({ items: ["tea"] }), actions: {} });
 *
 * export function CartBadge() {
 *   return useStore(cart, (state) => state.items.length);
 * }
 * ```
 */
export function useStore<From extends Source | null | undefined | Advice, Value = SnapshotOf<From>>(
  source: From,
  select?: (state: SnapshotOf<From>) => Value,
  equals?: (previous: NoInfer<Value>, next: NoInfer<Value>) => boolean,
): NoInfer<Value> | Absent<From>;
export function useStore<From extends Source | null | undefined, Value>(
  source: From,
  select?: (state: SnapshotOf<From>) => Value,
  equals: (previous: NoInfer<Value>, next: NoInfer<Value>) => boolean = Object.is,
): NoInfer<Value> | Absent<From> {
  // The devtools find the component by this ref.
  const viewer = useRef<Viewer>({ updates: 0 }).current;
  const subscribe = useCallback(
    (onChange: () => void) => {
      const subscription = source?.subscribeTo.All(Object.assign(onChange, { [VIEWER]: viewer }));
      return () => subscription?.off();
    },
    [source],
  );

  // An inline selector makes a new reader on each render, which takes over the value that is on screen.
  const rendered = useRef<Value | undefined>(undefined);
  const [read, readServer] = useMemo(() => {
    let last: { state: unknown; value: Value } | undefined;
    // React needs the same result from each call until the source changes.
    function valueFor(state: unknown): Value {
      if (!last || !Object.is(last.state, state)) {
        const previous = last ? last.value : rendered.current;
        const next = (source && select ? select(state as SnapshotOf<From>) : state) as Value;
        last = {
          state,
          value: previous !== undefined && next !== undefined && equals(previous, next) ? previous : next,
        };
        if (!Object.is(previous, last.value)) viewer.updates++;
      }
      return last.value;
    }
    const present = (): Value => valueFor(source?.getSnapshot());
    const hydrating = (): Value => {
      // React asks for this on the server too, where the present state is the one to render. A DOM shim has no body.
      const server = source && ((globalThis.document?.body && hydrationStateOf(source)) ?? serverStateOf(source));
      return server ? valueFor(server.state) : present();
    };
    return [present, hydrating];
  }, [source, select, equals]);

  const value = useSyncExternalStore(subscribe, read, readServer);
  useEffect(() => void (rendered.current = value), [value]);
  return value;
}
