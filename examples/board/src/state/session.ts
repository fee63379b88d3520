import { registerStore } from "lumenflux";
import { persist } from "lumenflux/persist";
import type { Member } from "../../shared/protocol.ts";

export const session = registerStore({
  id: "session",
  localActions: true,
  init: (): { member?: Member; offline?: boolean; leftUnsaved?: boolean } => ({}),
  actions: {
    signIn(member: Member) {
      this.nextState({ member });
    },
    signedOut(leftUnsaved: boolean) {
      this.nextState({ leftUnsaved });
    },
    setOffline(offline: boolean) {
      this.nextState({ offline }, true);
    },
  },
});

// Each tab has a session of its own, so that two tabs can be two people.
persist(session, { key: "board-session", storage: () => sessionStorage });
