// What the tutorials' checks share. A check uses the page as the learner would, and reads it after each step. It looks
// into the stores to tell why the page is wrong. A thrown message is shown to the learner, so each says what to do next.
import { dispatcher, type CycleRecord } from "lumenflux";

export function expect(condition: unknown, advice: string): asserts condition {
  if (!condition) throw new Error(advice);
}

/** A member that the learner may not have written yet. */
export const memberOf = <Member>(holder: object, name: string): Member | undefined =>
  (holder as Record<string, Member>)[name];

/** Starts a store from a known state, whatever the learner's own code has done to it. */
export const startFrom = <State>(store: { id: string; getState(): State }, state: NoInfer<State>): Promise<void> =>
  dispatcher.restore({ [store.id]: state });

export const pause = (milliseconds = 0): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** The cycles since the last thing that the check did to the page. */
export const cycles: CycleRecord[] = [];
dispatcher.observe((cycle) => cycles.push(cycle));

type Rendered = HTMLElement & { shadowRoot: ShadowRoot };

/** An element of the preview, once it has rendered. */
export async function rendered(tag: string): Promise<Rendered> {
  const element = document.querySelector<HTMLElement & { updateComplete?: Promise<boolean> }>(tag);
  await element?.updateComplete;
  expect(element?.shadowRoot, `The preview has no <${tag}>. Put it back, or press Reset.`);
  return element as Rendered;
}

/** The text that is to be seen in a node, without what is hidden. */
export function visibleText(node: Node): string {
  if (node instanceof Text) return node.data;
  if (node instanceof Element && getComputedStyle(node).display === "none") return "";
  const content = (node instanceof Element && node.shadowRoot) || node;
  return [...content.childNodes].map(visibleText).join("").replace(/\s+/g, " ");
}

export const textOf = async (tag: string): Promise<string> => visibleText(await rendered(tag)).trim();

/** The part of an element's text that the pattern captures. `what` names it for the learner. */
export async function read(tag: string, pattern: RegExp, what: string): Promise<string> {
  const part = pattern.exec(await textOf(tag))?.[1];
  expect(part !== undefined, `<${tag}> does not show ${what}. Put it back, or press Reset.`);
  return part.trim();
}

export async function buttonOf(tag: string, label: string): Promise<HTMLButtonElement> {
  const buttons = [...(await rendered(tag)).shadowRoot.querySelectorAll("button")];
  const button = buttons.find((candidate) => visibleText(candidate).includes(label));
  expect(button, `<${tag}> has no "${label}" button. Put it back, or press Reset.`);
  return button;
}

/** Presses a button, and waits for the actions that it sends. */
export async function press(tag: string, label: string): Promise<void> {
  const button = await buttonOf(tag, label);
  cycles.length = 0;
  button.click();
  await pause();
  await dispatcher.settled();
}

/** An element's first `<input>` of this type. */
export async function inputOf(tag: string, inputType: string): Promise<HTMLInputElement> {
  const inputs = [...(await rendered(tag)).shadowRoot.querySelectorAll("input")];
  const input = inputs.find((candidate) => candidate.type === inputType);
  expect(input, `<${tag}> has no <input type="${inputType}">. Put it back, or press Reset.`);
  return input;
}

export async function type(tag: string, text: string): Promise<void> {
  const input = (await rendered(tag)).shadowRoot.querySelector("input");
  expect(input, `<${tag}> has no field to type in. Put it back, or press Reset.`);
  cycles.length = 0;
  input.value = text;
  input.dispatchEvent(new InputEvent("input", { bubbles: true, composed: true }));
  await pause();
}

/** Each different thing that `look` gives, in order, from now until `isOver`. */
export async function watchUntil(isOver: () => boolean, look: () => Promise<string>): Promise<string[]> {
  const seen = [await look()];
  do {
    await pause(20);
    const sight = await look();
    if (sight !== seen.at(-1)) seen.push(sight);
  } while (!isOver());
  return seen;
}

/** Why the page has not followed a change of state, if that is what went wrong. */
function whyStale(): string | undefined {
  const turns = cycles.flatMap(({ failed, stores }) => (failed ? [] : stores));
  const silent = turns.find(({ before, after, events }) => before !== after && !events.length);
  return (
    silent &&
    `The state did change, but ${silent.handler} returned null, which fires nothing, not even All, so no element hears of it. Return undefined instead.`
  );
}

/** `what` starts a sentence: "After −, the count". */
export function expectShown(what: string, shown: string, expected: string | number, advice: string): void {
  expect(shown === String(expected), `${what} should show ${expected}, but shows ${shown}. ${whyStale() ?? advice}`);
}
