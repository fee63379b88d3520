import { defineAction, registerStore } from "lumenflux";

// An action that belongs to no store. Any store can follow it.
// (To empty every store and stop its requests, use dispatcher.reset().)
export const signOut = defineAction("signOut");

export const toast = registerStore({
  id: "toast",
  localActions: true,
  init: () => "",
  actions: {
    show(text: string) {
      this.nextState(text);
    },
  },
});

export const session = registerStore({
  id: "session",
  init: () => ({ signedIn: false }),
  follows: { end: signOut },
  actions: {
    signIn() {
      this.nextState({ signedIn: true });
      // Runs after this cycle, and only if this cycle commits.
      this.sendAction(toast.actions.show, "Welcome back.");
    },
    end() {
      this.nextState({ signedIn: false });
      this.sendAction(toast.actions.show, "See you soon.");
    },
  },
});

export const inbox = registerStore({
  id: "inbox",
  localActions: true,
  init: (): string[] => [],
  follows: { fill: session.actions.signIn, empty: signOut },
  actions: {
    fill() {
      this.nextState(["Your tea has shipped", "New oolongs are in"]);
    },
    empty() {
      this.nextState([]);
    },
  },
});
