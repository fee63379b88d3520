// Wires a tutorial page's buttons to its playground.
import "@lumenflux/playground";
import { progress, showProgress } from "./progress.js";

interface Exercise {
  slug: string;
  starter: Record<string, string>;
  solution: Record<string, string>;
  check: string;
}

const find = (selector: string): HTMLElement => document.querySelector(selector)!;

const playground = document.querySelector("lumen-playground")!;
const verdict = find("#verdict");
const checkButton = find("#check");
const { slug, starter, solution, check } = JSON.parse(find("[data-exercise]").dataset.exercise!) as Exercise;

function say(state: "" | "checking" | "passed" | "failed", message: string): void {
  verdict.dataset.state = state;
  verdict.textContent = message;
  checkButton.ariaDisabled = String(state === "checking");
}

async function runCheck(): Promise<void> {
  if (verdict.dataset.state === "checking") return;
  say("checking", "Running your code…");
  try {
    const { passed, message } = await playground.check(check);
    if (passed) progress.actions.finish(slug);
    say(passed ? "passed" : "failed", passed ? "That works. This step is done." : message);
  } catch (error) {
    say("failed", `The check could not run. ${String(error)}`);
  }
}

playground.project = { files: starter };
checkButton.addEventListener("click", () => void runCheck());
find("#use-solution").addEventListener("click", () => {
  say("", "The solution is in the editor. Your own version is under Drafts.");
  void playground.open({ files: solution });
});
showProgress();
