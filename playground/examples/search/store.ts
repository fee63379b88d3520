import { registerStore } from "lumenflux";
import { effect } from "lumenflux/effects";
import { findTeas } from "./server.js";

export const results = registerStore({
  id: "results",
  init: () => ({ query: "", teas: [] as string[] }),
  actions: {
    found(answer: { query: string; teas: string[] }) {
      this.nextState(answer);
    },
  },
});

// Slow work goes in an effect, where it holds up no action. Each call
// aborts the one before, so a late answer never replaces a newer one.
// With debounce, a request goes out only when the typing pauses.
export const search = effect(
  (query: string, { signal }) => findTeas(query, signal),
  {
    debounce: 200,
    onSuccess: (teas, query) => results.actions.found({ query, teas }),
  },
);
