const LOOK = { outline: "2px solid #e0218a", outlineOffset: "-1px" };

/** An element with `display: contents` has no box to draw around, but its children do. */
const boxesOf = (element: Element): Element[] =>
  getComputedStyle(element).display === "contents"
    ? [...element.children, ...(element.shadowRoot?.children ?? [])].flatMap(boxesOf)
    : [element];

/** Outlines elements by an animation that stands still, which leaves their attributes and the DOM as they are. */
export class Outline {
  readonly #animations = new Map<Element, Animation>();

  /** Outlines these and no others. With `reveal`, it scrolls to the first that is drawn. */
  set(elements: Element[], reveal = false): void {
    const boxes = new Set(elements.flatMap(boxesOf));
    for (const [element, animation] of this.#animations) {
      if (boxes.has(element)) continue;
      animation.cancel();
      this.#animations.delete(element);
    }
    for (const box of boxes) {
      if (!this.#animations.has(box)) this.#animations.set(box, box.animate([LOOK, LOOK], { fill: "forwards" }));
    }
    if (reveal) [...boxes].find((box) => box.getClientRects().length)?.scrollIntoView({ block: "nearest" });
  }
}
