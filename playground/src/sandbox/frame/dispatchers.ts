import type { CycleRecord, Dispatcher } from "lumenflux";
import type { serveDevtools } from "lumenflux/devtools/connect";
import { MAX_DISPATCHERS, type FromFrame } from "../protocol.ts";
import { later } from "./clock.ts";
import { isUnhandled } from "./replay/player.ts";

export interface Logs {
  /** Gives a dispatcher a log on the page. */
  add(dispatcher: Dispatcher): void;
  /** Puts a row into a dispatcher's log, or else into the first log, for a cycle that never ran. */
  mark: (dispatcher: Dispatcher, record: CycleRecord) => void;
}

/** They keep the page told which log is in use. */
export function createLogs(
  serve: typeof serveDevtools,
  send: (message: FromFrame, ports?: MessagePort[]) => void,
): Logs {
  const observers = new Map<Dispatcher, (record: CycleRecord) => void>();
  let count = 0;
  let unlogged = 0;
  let active = 0;
  let told = 0;

  function tell(): void {
    if (active !== told) send({ kind: "active", index: (told = active) });
  }

  /** A list may make thousands at once, so they are reported together. */
  function countUnlogged(): void {
    if (unlogged++) return;
    later(() => {
      send({ kind: "unlogged", count: unlogged });
      unlogged = 0;
    });
  }

  /** A log shows what its observer is told, so this keeps hold of that observer. */
  function serveTapped(dispatcher: Dispatcher, port: MessagePort): void {
    const observe = dispatcher.observe.bind(dispatcher);
    dispatcher.observe = (onRecord, options) => {
      observers.set(dispatcher, onRecord as (record: CycleRecord) => void);
      return observe((record) => void (isUnhandled(record) || onRecord(record)), options);
    };
    serve(dispatcher, port);
    Reflect.deleteProperty(dispatcher, "observe");
  }

  return {
    add(dispatcher) {
      if (count === MAX_DISPATCHERS) return countUnlogged();
      const index = count++;
      const { port1, port2 } = new MessageChannel();
      serveTapped(dispatcher, port1);
      send({ kind: "dispatcher" }, [port2]);
      dispatcher.observe(() => {
        if (active !== index) queueMicrotask(tell);
        active = index;
      });
    },
    mark: (dispatcher, record) => (observers.get(dispatcher) ?? [...observers.values()][0]!)(record),
  };
}
