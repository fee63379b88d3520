import { registerStore } from "lumenflux";

export type Country = "France" | "Japan" | "Peru";

const cities = { France: "Paris", Japan: "Kyoto", Peru: "Lima" };
const pause = (ms: number) => new Promise((done) => setTimeout(done, ms));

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

// These two follow choose, which is async, so they wait for it with For.
// Select that cycle in the dispatch log to see who waited for whom.

export const distance = registerStore({
  id: "distance",
  init: () => ({ km: 0 }),
  follows: { measure: destination.actions.choose },
  actions: {
    async measure(_, For) {
      await For(destination);
      await pause(30);
      const { city } = destination.getState();
      this.nextState({ km: { Paris: 880, Kyoto: 8900 }[city] ?? 11100 });
    },
  },
});

export const fare = registerStore({
  id: "fare",
  init: () => ({ euros: 0 }),
  follows: { quote: destination.actions.choose },
  actions: {
    async quote(_, For) {
      await For(distance);
      const { km } = distance.getState();
      this.nextState({ euros: Math.round(40 + km * 0.06) });
    },
  },
});
