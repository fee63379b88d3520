import { LitElement } from "lit";

/** Renders without a shadow root, so that the page's stylesheets, ids and focus reach across elements. */
export class LightElement extends LitElement {
  protected override createRenderRoot() {
    return this;
  }
}

/** The value of the field that fired this event. */
export function valueOf({ target }: Event): string {
  return target instanceof HTMLInputElement || target instanceof HTMLSelectElement ? target.value : "";
}

export const isTyping = ({ target }: Event) => target instanceof HTMLInputElement && target.type !== "checkbox";
