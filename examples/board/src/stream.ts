// The page's one stream of server-sent events.
import * as v from "valibot";
import { Faults, HEARTBEAT_MS, Push, Snapshot, type Card } from "../shared/protocol.ts";
import { urlOf } from "./api.ts";

interface Listeners {
  push(push: Push): void;
  faults(faults: Faults): void;
  /** The stream did not open, broke, or fell silent. It is closed, and nothing here opens another. */
  dropped(): void;
}

let close: (() => void) | undefined;

export const closeStream = () => close?.();

/** Replaces the stream with a new one, and resolves with the snapshot that it begins with. */
export function openStream(listeners: Listeners): Promise<Card[]> {
  closeStream();
  return new Promise((resolve, reject) => {
    const source = new EventSource(urlOf("events"));
    let watchdog: number | undefined;

    close = () => {
      source.close();
      clearTimeout(watchdog);
      reject(new Error("The stream ended before its snapshot"));
    };

    function drop(): void {
      closeStream();
      listeners.dropped();
    }

    function expectEvent(): void {
      clearTimeout(watchdog);
      watchdog = window.setTimeout(drop, 3 * HEARTBEAT_MS);
    }

    function on<Data>(name: string, schema: v.GenericSchema<unknown, Data>, take: (data: Data) => void): void {
      source.addEventListener(name, (event) => {
        expectEvent();
        take(v.parse(schema, JSON.parse(String(event.data))));
      });
    }

    on("snapshot", Snapshot, resolve);
    on("push", Push, (push) => listeners.push(push));
    on("faults", Faults, (faults) => listeners.faults(faults));
    source.addEventListener("heartbeat", expectEvent);
    source.addEventListener("error", drop);
    expectEvent();
  });
}
