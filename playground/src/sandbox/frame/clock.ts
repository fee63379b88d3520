import type { Clock } from "./guard.ts";

/** Taken as the script loads, so the frame's own timers carry no cause, and a project cannot fake them. */
export const later = setTimeout.bind(window);

export async function waitWhile(holds: () => boolean): Promise<void> {
  while (holds()) await new Promise((resolve) => later(resolve, 10));
}

/** To be made before the project runs, which is then free to fake timers. */
export function createClock(): Clock {
  const { port1, port2 } = new MessageChannel();
  const waiting: (() => void)[] = [];
  const post = port2.postMessage.bind(port2);
  port1.onmessage = () => waiting.shift()?.();
  return {
    now: performance.now.bind(performance),
    nextTask(callback) {
      post(null);
      waiting[waiting.length] = callback;
    },
  };
}
