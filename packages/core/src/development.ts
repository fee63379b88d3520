// The entry point under the `development` export condition: the same core, with warnings, and advice in its errors.
import { attachChecks } from "./checks/attach.js";
import { engineSetups } from "./dispatcher.js";
import { defaultEngine } from "./engine/engine.js";
import { advice } from "./errors.js";
import { siteInPage } from "./hot/page.js";
import { watchReruns } from "./hot/reruns.js";
import { showJobsToHost } from "./monitors/senders.js";

// An error that is missing here says what to do in its own message.
Object.assign(advice, {
  "already-registered": "Give each store its own id, or unregister() the first. Under Vite, see hotReload().",
  "async-transaction": "Nothing was sent. Await what you need first, and send the actions synchronously.",
  "circular-wait": "Remove one of these For() calls, or move the later step to this.sendAction().",
  "endless-chain": "A handler or subscriber keeps sending the action that runs it. Give it a way to stop.",
  "init-failed": "The error from init is this one's `cause`. Catch it in init and return a fallback state.",
  "invalid-definition": "Write registerStore({ init: () => firstState, actions: { name(payload) {} } }).",
  "not-a-helper":
    "Pass store.actions.name, or a defineAction() result. If it is undefined, look for a circular import, " +
    "and move a shared action to a defineAction() in a file of its own.",
  "not-ready": "Its init is async. Until then, getSnapshot() gives undefined and never throws.",
  "other-dispatcher": "Use the stores of one dispatcher. Stores on several share an action from defineAction().",
  timeout: "An action holds the whole queue: move slow work to an effect, from lumenflux/effects.",
  "undeclared-event": "Return this.events.Name, nothing, or null. The state was kept and All has fired.",
  "unknown-action": "An action is a function under that name in the definition's `actions`.",
  "unknown-store": "Pass For() a registered store of the same dispatcher, or its id.",
} satisfies typeof advice);

for (const setUp of [attachChecks, showJobsToHost]) {
  setUp(defaultEngine);
  engineSetups.push(setUp);
}
watchReruns(siteInPage);

export * from "./index.js";
