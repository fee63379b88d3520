import { registerStore } from "lumenflux";
import type { Label } from "../../shared/protocol.ts";

export interface View {
  text: string;
  label: Label | "";
  mine: boolean;
  /** The id of the card whose details are open. */
  card: string;
}

export const noFilters: Omit<View, "card"> = { text: "", label: "", mine: false };

/** What the user looks at. It is kept in the URL. */
export const view = registerStore({
  id: "view",
  localActions: true,
  init: (): View => ({ ...noFilters, card: "" }),
  actions: {
    change(part: Partial<View>) {
      this.nextState(part, true);
    },
  },
});
