import { derive } from "lumenflux";
import { effect } from "lumenflux/effects";
import * as api from "../api.ts";
import { notice } from "./notice.ts";
import { session } from "./session.ts";
import { view } from "./view.ts";
import { whenChanged } from "./when-changed.ts";

/** The server searches, because only it has the descriptions. The value is the ids of the matching cards. */
export const search = effect(async (text: string, { signal }) => new Set(await api.search(text, signal)), {
  id: "search",
  debounce: 250,
  onError: (error) => notice.actions.show(`The search failed. ${api.reasonFor(error)}`),
});

export function searchAsTyped(): void {
  const wanted = derive([session, view], ({ member }, { text }) => (member ? text.trim() : ""));
  whenChanged(wanted, (text) => {
    if (text) void search(text);
    else search.reset();
  });
}
