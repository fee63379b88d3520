/** The size in pixels at which the map is meant to be read, and the width of its margins and scroll bar. */
const [FONT_SIZE, EDGE] = [11, 30];

/** The box in which the picture scrolls. */
export class Viewport {
  element: HTMLElement | undefined;
  /** In em. It is 0 until it has been measured. */
  width = 0;
  readonly #changed: () => void;
  // Rendering within the observer's callback could resize the box again, which browsers report as an error.
  readonly #resizes = new ResizeObserver(() => requestAnimationFrame(() => this.#onResize()));
  #revealed: { node: HTMLElement; top: string } | undefined;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  readonly attach = (element: Element | undefined): void => {
    this.element = element as HTMLElement | undefined;
    this.#resizes.disconnect();
    if (element) this.#resizes.observe(element);
  };

  /** After a render: scrolls to the node that matters if that has moved, but never from under the user. */
  reveal(): void {
    const { element } = this;
    const find = (selector: string): HTMLElement | null | undefined => element?.querySelector(selector);
    const focused = find(".node:focus");
    const node = focused ?? find("[aria-pressed=true]") ?? find(".store.lit") ?? find(".node.lit");
    if (!element || !node || (node === this.#revealed?.node && node.style.top === this.#revealed.top)) return;
    this.#revealed = { node, top: node.style.top };
    const [view, target] = [element.getBoundingClientRect(), node.getBoundingClientRect()];
    if ((target.top >= view.top && target.bottom <= view.bottom) || (!focused && element.matches(":hover"))) return;
    element.scrollTo({ top: element.scrollTop + target.top - view.top - (view.height - target.height) / 2 });
  }

  #onResize(): void {
    if (!this.element?.offsetWidth) return;
    this.width = (this.element.offsetWidth - EDGE) / FONT_SIZE;
    this.#revealed = undefined;
    this.#changed();
  }
}
