import { registerStore } from "lumenflux";
import { board } from "./board.ts";
import { session } from "./session.ts";

export const connection = registerStore({
  id: "connection",
  localActions: true,
  init: (): "opening" | "open" | "dropped" => "opening",
  follows: { open: board.actions.loaded, drop: session.actions.setOffline },
  actions: {
    open() {
      this.nextState("open");
    },
    drop() {
      this.nextState("dropped");
    },
  },
});
