// The entry point under the `development` export condition: the same core, with advice added to its errors.
import { setAdviser } from "./errors.js";

const advice: [cause: RegExp, remedy: string][] = [
  [/is already registered$/, "Give each store its own id, or unregister() the first. Under Vite, see hotReload()."],
  [/needs init and actions$/, "Write registerStore({ init: () => firstState, actions: { name(payload) {} } })."],
  [/ has no action "/, "An action is a function under that name in the definition's `actions`."],
  [/is not ready: await its ready$/, "Its init is async. Until then, getSnapshot() gives undefined and never throws."],
  [/failed in init$/, "The error from init is this one's `cause`. Catch it in init and return a fallback state."],
  [/waits for unknown store /, "Pass For() a registered store of the same dispatcher, or its id."],
  [/waits in a circle: /, "Remove one of these For() calls, or move the later step to this.sendAction()."],
  [/returned undeclared event /, "Return this.events.Name, nothing, or null. The state was kept and All has fired."],
  [/ends a chain of over /, "A handler or subscriber keeps sending the action that runs it. Give it a way to stop."],
  [/ timed out after /, "An action holds the whole queue: move slow work to an effect, from lumenflux/effects."],
];

setAdviser((message) => {
  const remedy = advice.find(([cause]) => cause.test(message))?.[1];
  return remedy ? `${message}. ${remedy}` : message;
});

export * from "./index.js";
