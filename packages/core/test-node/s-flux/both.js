// Runs one program on S-Flux and on Lumenflux.
import * as lumenflux from "lumenflux";
import sFlux from "shadow-flux";

/** S-Flux polls with timers for a store that it cannot find, so the timers may never run out. */
const MAX_TIMERS = 50_000;

/** Gives the program a new dispatcher, and `rest()`, which resolves when no timer or promise callback is left. */
async function runOn(library, program) {
  const realSetTimeout = globalThis.setTimeout;
  const timers = [];
  const uncaught = [];
  async function rest() {
    for (let count = 0; count < MAX_TIMERS; count++) {
      await new Promise((resolve) => setImmediate(resolve));
      if (!timers.length) return;
      try {
        timers.shift()();
      } catch (error) {
        uncaught.push(error);
      }
    }
  }
  globalThis.setTimeout = (callback) => timers.push(callback);
  try {
    const [dispatcher, registerStore] = library.createRegisterStore();
    return await program({ ...library, dispatcher, registerStore, rest, uncaught });
  } finally {
    globalThis.setTimeout = realSetTimeout;
  }
}

export const runOnBoth = async (program) => ({
  sFlux: await runOn(sFlux, program),
  lumenflux: await runOn(lumenflux, program),
});
