// An id that a handler makes up has to come out the same in a replay, or the later actions that name it would miss.
import { causeNow, type Chance } from "./cause.ts";

const random = Math.random;
const now = Date.now;

export const newChance = (): Chance => ({ seed: random(), time: now() });

/** A counter that steps by the golden ratio, with its bits stirred. */
export function seeded(seed: number): () => number {
  let state = seed * 2 ** 32;
  const stir = (bits: number): number => Math.imul(bits ^ (bits >>> 16), 0x45d9f3b);
  return () => {
    const bits = stir(stir((state = (state + 0x9e3779b9) | 0)));
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

export function repeatChance(): void {
  Math.random = () => (causeNow().random ?? random)();
  crypto.randomUUID = () => {
    const digit = (mark: string): string =>
      Math.floor(mark === "x" ? Math.random() * 16 : 8 + Math.random() * 4).toString(16);
    const uuid = causeNow().uuid ?? "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx".replace(/[xy]/g, digit);
    return uuid as ReturnType<Crypto["randomUUID"]>;
  };
  // Only the first reading, so that code which waits for the time to pass still sees it pass.
  Date.now = () => {
    const { step } = causeNow();
    if (!step || step.isTimeRead) return now();
    step.isTimeRead = true;
    return step.time;
  };
}
