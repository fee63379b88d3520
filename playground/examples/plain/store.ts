import { registerStore } from "lumenflux";

export const thermostat = registerStore({
  id: "thermostat",
  localActions: true,
  init: () => ({ celsius: 20 }),
  actions: {
    set(celsius: number) {
      this.nextState({ celsius: Math.min(Math.max(celsius, 5), 30) });
    },
  },
});
