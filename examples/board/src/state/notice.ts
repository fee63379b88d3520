import { registerStore } from "lumenflux";
import { board } from "./board.ts";

/** What last went wrong. It stays until it is dismissed, or the user goes on to another edit. */
export const notice = registerStore({
  id: "notice",
  localActions: true,
  init: () => "",
  follows: { dismiss: [board.actions.rename, board.actions.move] },
  actions: {
    show(message: string) {
      this.nextState(message);
    },
    dismiss() {
      this.nextState("");
    },
  },
});
