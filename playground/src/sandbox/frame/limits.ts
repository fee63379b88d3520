// What a sandboxed frame may not do. The browser would tell only its own console, or nobody.
import type { Log } from "./console.ts";
import { forEachRoot } from "./roots.ts";

function explainViolation({ blockedURI, effectiveDirective }: SecurityPolicyViolationEvent): string {
  return effectiveDirective.startsWith("script-src") && !blockedURI.includes(":")
    ? "The preview runs no inline script, inline handler or eval. Put the code in a .ts file."
    : `The preview has no network, so ${blockedURI || "a resource"} was not loaded.`;
}

/** A real dialog would hold the editor too, and come again at each edit. So each gets the answer that goes on. */
function answerDialogs(tell: (text: string) => void): void {
  function answer<Answer>(name: string, message: unknown, value: Answer): Answer {
    const outcome = value === undefined ? "" : `, so it answered ${JSON.stringify(value)}`;
    tell(
      `${name}(${message === undefined ? "" : JSON.stringify(`${message as string}`)}): the preview opens no dialog or window${outcome}.`,
    );
    return value;
  }
  window.alert = (message?: unknown) => answer("alert", message, undefined);
  window.confirm = (message) => answer("confirm", message, true);
  window.prompt = (message, suggestion) => answer("prompt", message, suggestion ?? "");
  window.print = () => answer("print", undefined, undefined);
  window.open = (url) => answer("open", url, null);
}

/** A form that is sent replaces the frame's document, which ends the run. */
function holdForms(tell: (text: string) => void): void {
  function hold(event: SubmitEvent): void {
    const method = event.submitter?.getAttribute("formmethod") ?? (event.target as Element).getAttribute("method");
    if (event.defaultPrevented || method === "dialog") return;
    event.preventDefault();
    tell("A form was sent, which would load another page. Call event.preventDefault() in its submit listener.");
  }

  /** The project's listeners have their say first, wherever the event's way ends. */
  function onSubmit(event: Event): void {
    const path = event.composedPath();
    for (const node of path) {
      const isLast = (seen: Event): boolean => seen === event && (event.cancelBubble || node === path.at(-1));
      node.addEventListener("submit", (seen) => isLast(seen) && hold(event as SubmitEvent), { once: true });
    }
  }

  forEachRoot((root) => root.addEventListener("submit", onSubmit, true));
  HTMLFormElement.prototype.submit = () => tell("form.submit() would load another page, which the preview cannot.");
}

export function explainLimits(log: Log): void {
  addEventListener("securitypolicyviolation", (event) => log("warn", [explainViolation(event)], ""));
  addEventListener("click", (event) => {
    const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement && node.hasAttribute("href"));
    if (!link || event.defaultPrevented) return;
    event.preventDefault();
    log("warn", ["The preview follows no links."], "");
  });
  for (const setUp of [answerDialogs, holdForms]) setUp((text) => log("warn", [text]));
  // The policy has no say over peer connections.
  for (const name of ["RTCPeerConnection", "webkitRTCPeerConnection"]) Reflect.deleteProperty(window, name);
}
