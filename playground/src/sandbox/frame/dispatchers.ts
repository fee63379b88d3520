import type { Dispatcher } from "lumenflux";
import type { serveDevtools } from "lumenflux/devtools/connect";
import { MAX_DISPATCHERS, type FromFrame } from "../protocol.ts";

/** Returns a function that gives a dispatcher a log on the page, and keeps the page told which log is in use. */
export function createLogger(
  serve: typeof serveDevtools,
  send: (message: FromFrame, ports?: MessagePort[]) => void,
): (dispatcher: Dispatcher) => void {
  let count = 0;
  let active = 0;
  let told = 0;

  function tell(): void {
    if (active !== told) send({ kind: "active", index: (told = active) });
  }

  return (dispatcher) => {
    if (count === MAX_DISPATCHERS) return;
    const index = count++;
    const { port1, port2 } = new MessageChannel();
    serve(dispatcher, port1);
    send({ kind: "dispatcher" }, [port2]);
    dispatcher.observe(() => {
      if (active !== index) queueMicrotask(tell);
      active = index;
    });
  };
}
