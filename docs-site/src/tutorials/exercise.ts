// Wires a tutorial page's buttons to its playground.
import "@lumenflux/playground";
import type { CheckResult } from "@lumenflux/playground";
import { progress, showProgress } from "./progress.js";

interface Exercise {
  slug: string;
  starter: Record<string, string>;
  solution: Record<string, string>;
  check: string;
  /** The files that the check imports. */
  checkedFiles: string[];
}

const find = (selector: string): HTMLElement => document.querySelector(selector)!;

const playground = document.querySelector("lumen-playground")!;
const page = find("[data-exercise]");
const verdict = find("#verdict");
const checkButton = find("#check");
const { slug, starter, solution, check, checkedFiles } = JSON.parse(page.dataset.exercise!) as Exercise;

let edits = 0;

/** `outdated` is the advice of a failed check after an edit: the learner is still working from it. */
function say(state: "" | "checking" | "passed" | "failed" | "outdated" | "missing-file", message: string): void {
  verdict.dataset.state = state;
  verdict.textContent = message;
  checkButton.ariaDisabled = String(state === "checking");
  page.toggleAttribute("data-unproven", state !== "passed");
}

/** A draft holds a whole project, so one from an earlier version of a tutorial still runs, but may not fit the task. */
function adviceOnMissingFile(): string | undefined {
  const missing = checkedFiles.find((name) => !Object.hasOwn(playground.files ?? starter, name));
  return (
    missing &&
    `This task needs ${missing}. Your files may be from an earlier version of the tutorial. ` +
      "Press Reset to get the current files. Your edits stay under Drafts."
  );
}

function showMissingFile(): void {
  const advice = adviceOnMissingFile();
  if (advice) say("missing-file", advice);
  else if (verdict.dataset.state === "missing-file") say("", "");
}

/** A verdict is about the code on screen, so an edit during the check starts it again. */
async function checkLatest(): Promise<CheckResult> {
  const checked = edits;
  const result = await playground.check(check);
  return checked === edits ? result : checkLatest();
}

async function runCheck(): Promise<void> {
  if (verdict.dataset.state === "checking") return;
  if (adviceOnMissingFile()) return showMissingFile();
  say("checking", "Running your code…");
  try {
    const { passed, message } = await checkLatest();
    if (passed) progress.actions.finish(slug);
    say(passed ? "passed" : "failed", passed ? "That works. This step is done." : message);
  } catch (error) {
    say("failed", `The check could not run. ${String(error)}`);
  }
}

function onFilesChange(): void {
  edits++;
  page.toggleAttribute("data-unproven", true);
  if (verdict.dataset.state === "passed") say("", "");
  else if (verdict.dataset.state === "failed") verdict.dataset.state = "outdated";
  if (verdict.dataset.state !== "checking") showMissingFile();
}

playground.project = { files: starter };
playground.addEventListener("files-change", onFilesChange);
// The playground fires no event for the draft that it starts with. It has that draft once it shows its editor.
new MutationObserver(() => verdict.dataset.state || showMissingFile()).observe(playground, { childList: true });
checkButton.addEventListener("click", () => void runCheck());
find("#use-solution").addEventListener("click", () => {
  say("", "The solution is in the editor. Your own version is under Drafts.");
  void playground.open({ files: solution });
});
showProgress();
