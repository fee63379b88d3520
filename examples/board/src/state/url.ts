import * as v from "valibot";
import { Label, MAX_TEXT } from "../../shared/protocol.ts";
import { session } from "./session.ts";
import { view, type View } from "./view.ts";
import { whenChanged } from "./when-changed.ts";

/** Each entry in the browser's history has its member as its state, so that Back shows nobody another's search. */
function readUrl(): View {
  const isOwn = !history.state || history.state === session.getState().member;
  const query = new URLSearchParams(isOwn ? location.search : "");
  const label = query.get("label");
  return {
    text: query.get("q")?.slice(0, MAX_TEXT) ?? "",
    label: v.is(Label, label) ? label : "",
    mine: query.has("mine"),
    card: query.get("card") ?? "",
  };
}

function urlOf({ text, label, mine, card }: View): string {
  const entries = Object.entries({ q: text, label, mine: mine ? "1" : "", card }).filter(([, value]) => value);
  return entries.length ? `?${new URLSearchParams(entries)}` : location.pathname;
}

function writeUrl(): void {
  const [shown, next] = [readUrl(), view.getState()];
  // Back undoes a whole search, not one letter.
  const goesOnTyping = shown.text && next.text && shown.text !== next.text;
  const method = goesOnTyping || urlOf(next) === urlOf(shown) ? "replaceState" : "pushState";
  history[method](session.getState().member, "", urlOf(next));
}

export function keepViewInUrl(): void {
  view.actions.change(readUrl());
  addEventListener("popstate", () => view.actions.change(readUrl()));
  whenChanged(view, writeUrl);
  whenChanged(session, writeUrl);
}
