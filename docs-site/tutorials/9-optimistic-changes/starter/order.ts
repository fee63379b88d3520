import { registerStore } from "lumenflux";

export const order = registerStore({
  id: "order",
  localActions: true,
  init: () => [] as string[],
  actions: {
    add(tea: string) {
      this.update((teas) => [...teas, tea]);
    },
  },
});
