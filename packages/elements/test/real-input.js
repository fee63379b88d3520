// Key presses and clicks that the browser takes for a user's. tools/real-input.js performs them.
import { executeServerCommand } from "@web/test-runner-commands";

const perform = (kind, value) => executeServerCommand("real-input", { kind, value });

export const press = (...keys) => perform("press", keys);

export const type = (text) => press(...text);

export function click(element) {
  element.scrollIntoView({ block: "center" });
  const { left, top, width, height } = element.getBoundingClientRect();
  return perform("click", { x: Math.round(left + width / 2), y: Math.round(top + height / 2) });
}

/** The events of an input method, for the browsers in which no driver can act as one. */
function imitatedInputMethod(field) {
  const start = field.selectionStart;
  let length;
  const fire = (event, type, init) => field.dispatchEvent(new event(type, { bubbles: true, composed: true, ...init }));
  function compose(text) {
    if (length === undefined) fire(CompositionEvent, "compositionstart");
    field.setRangeText(text, start, start + (length ?? 0), "end");
    length = text.length;
    fire(InputEvent, "input", { isComposing: true });
  }
  function commit(text) {
    compose(text);
    fire(CompositionEvent, "compositionend");
  }
  return { compose, commit };
}

/** One composition in the focused field. */
export const inputMethod = (field) =>
  navigator.userAgent.includes("Chrome")
    ? { compose: (text) => perform("compose", text), commit: (text) => perform("commit", text) }
    : imitatedInputMethod(field);
