// What the tutorials' checks share. A thrown message is shown to the learner, so each says what to do next.
import { dispatcher } from "lumenflux";

export function expect(condition: unknown, advice: string): asserts condition {
  if (!condition) throw new Error(advice);
}

export function expectEqual(actual: unknown, expected: unknown, what: string, advice: string): void {
  const [found, wanted] = [JSON.stringify(actual), JSON.stringify(expected)];
  expect(found === wanted, `${what} should be ${wanted}, but is ${found}. ${advice}`);
}

/** A member that the learner may not have written yet. */
export const memberOf = <Member>(holder: object, name: string): Member | undefined =>
  (holder as Record<string, Member>)[name];

/** Starts a store from a known state, whatever the learner's own code has done to it. */
export const startFrom = <State>(store: { id: string; getState(): State }, state: NoInfer<State>): Promise<void> =>
  dispatcher.restore({ [store.id]: state });

export const settled = (): Promise<void> => dispatcher.settled();

/** An element of the preview, once the queue is empty and it has rendered. */
export async function rendered(tag: string): Promise<HTMLElement & { shadowRoot: ShadowRoot }> {
  await settled();
  const element = document.querySelector<HTMLElement & { updateComplete?: Promise<boolean> }>(tag);
  await element?.updateComplete;
  expect(element?.shadowRoot, `The preview has no <${tag}>. Put it back, or press Reset.`);
  return element as HTMLElement & { shadowRoot: ShadowRoot };
}

export const textOf = async (tag: string): Promise<string> => (await rendered(tag)).shadowRoot.textContent ?? "";

export async function press(tag: string, label: string): Promise<void> {
  const buttons = [...(await rendered(tag)).shadowRoot.querySelectorAll("button")];
  const button = buttons.find(({ textContent }) => textContent?.includes(label));
  expect(button, `<${tag}> has no "${label}" button. Put it back, or press Reset.`);
  button.click();
  await settled();
}
