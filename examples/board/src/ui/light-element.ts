import { LitElement } from "lit";

/** Renders without a shadow root, so that the page's stylesheets, ids and focus reach across elements. */
export class LightElement extends LitElement {
  protected override createRenderRoot() {
    return this;
  }
}

/** The value of the field that fired this event. */
export function valueOf({ target }: Event): string {
  return target instanceof HTMLInputElement ? target.value : "";
}

/** Whether an event comes from a text field. For one in a shadow root, `event.target` would be the root's host. */
export function isTyping(event: Event): boolean {
  const [origin] = event.composedPath();
  return origin instanceof Element && origin.matches(":read-write");
}
