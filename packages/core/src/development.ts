// The entry point under the `development` export condition: the same core, with advice added to its errors.
import { advice } from "./errors.js";

// An error that is missing here says what to do in its own message.
Object.assign(advice, {
  "already-registered": "Give each store its own id, or unregister() the first. Under Vite, see hotReload().",
  "circular-wait": "Remove one of these For() calls, or move the later step to this.sendAction().",
  "endless-chain": "A handler or subscriber keeps sending the action that runs it. Give it a way to stop.",
  "init-failed": "The error from init is this one's `cause`. Catch it in init and return a fallback state.",
  "invalid-definition": "Write registerStore({ init: () => firstState, actions: { name(payload) {} } }).",
  "not-ready": "Its init is async. Until then, getSnapshot() gives undefined and never throws.",
  timeout: "An action holds the whole queue: move slow work to an effect, from lumenflux/effects.",
  "undeclared-event": "Return this.events.Name, nothing, or null. The state was kept and All has fired.",
  "unknown-action": "An action is a function under that name in the definition's `actions`.",
  "unknown-store": "Pass For() a registered store of the same dispatcher, or its id.",
} satisfies typeof advice);

export * from "./index.js";
