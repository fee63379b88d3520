import { originOf } from "lumenflux";
import * as v from "valibot";
import { Label, MAX_TEXT } from "../../shared/protocol.ts";
import { view, type View } from "./view.ts";
import { whenChanged } from "./when-changed.ts";

function readUrl(): View {
  const query = new URLSearchParams(location.search);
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

function writeUrl(next: View): void {
  const shown = readUrl();
  if (urlOf(next) === urlOf(shown)) return;
  // Back undoes a whole search, not one letter.
  const goesOnTyping = shown.text && next.text && shown.text !== next.text;
  if (goesOnTyping || originOf(view) === "reset") history.replaceState(null, "", urlOf(next));
  else history.pushState(null, "", urlOf(next));
}

export function keepViewInUrl(): void {
  view.actions.change(readUrl());
  addEventListener("popstate", () => view.actions.change(readUrl()));
  whenChanged(view, writeUrl);
}
