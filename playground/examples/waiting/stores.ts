import { registerStore } from "lumenflux";

export type Country = "France" | "Japan" | "Peru";

const cities = { France: "Paris", Japan: "Kyoto", Peru: "Lima" };
const pause = (ms: number) => new Promise((done) => setTimeout(done, ms));

// All three stores handle "choose", so one call runs them in one cycle.
// Select that cycle in the dispatch log to see who waited for whom.

export const fare = registerStore({
  id: "fare",
  init: () => ({ euros: 0 }),
  actions: {
    async choose(_: Country, For) {
      await For(destination, distance);
      const { km } = distance.getState();
      this.nextState({ euros: Math.round(40 + km * 0.06) });
    },
  },
});

export const distance = registerStore({
  id: "distance",
  init: () => ({ km: 0 }),
  actions: {
    async choose(_: Country, For) {
      await For(destination);
      await pause(30);
      const { city } = destination.getState();
      this.nextState({ km: { Paris: 880, Kyoto: 8900 }[city] ?? 11100 });
    },
  },
});

export const destination = registerStore({
  id: "destination",
  init: () => ({ city: "" }),
  actions: {
    async choose(country: Country) {
      await pause(40);
      this.nextState({ city: cities[country] });
    },
  },
});
