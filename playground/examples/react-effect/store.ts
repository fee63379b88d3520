import { registerStore, withEvents } from "lumenflux";

export const likes = registerStore({
  id: "likes",
  init: () => ({ count: 0 }),
  events: withEvents({ Liked: "" }),
  actions: {
    like() {
      this.update(({ count }) => ({ count: count + 1 }));
      return this.events.Liked;
    },
  },
});
