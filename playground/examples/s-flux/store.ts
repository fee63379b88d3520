// A store as S-Flux spells it. Only these two imports are new.
import * as Flux from "lumenflux";
import type { TBaseStore } from "lumenflux";

type State = { visitors: string[] };

const events = Flux.withEvents({ Arrived: "", Emptied: "" });

const actions = {
  async arrive(this: TBaseStore<State>, payload: { name: string }) {
    const { visitors } = this.getState();
    this.nextState({ visitors: [...visitors, payload.name] });
    return events.Arrived;
  },
  async empty(this: TBaseStore<State>) {
    this.nextState({ visitors: [] });
    return events.Emptied;
  },
};

export default Flux.registerStore({
  id: "guestbook",
  init: (): State => ({ visitors: [] }),
  actions,
  events,
});
