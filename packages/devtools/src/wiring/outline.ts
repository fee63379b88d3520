const LOOK = { outline: "2px solid #e0218a", outlineOffset: "-1px" };

const displayOf = (element: Element): string => getComputedStyle(element).display;

function childrenOf(element: Element): Element[] {
  const assigned = element instanceof HTMLSlotElement ? element.assignedElements() : [];
  return assigned.length ? assigned : [...(element.shadowRoot ?? element).children];
}

/** An element with `display: contents` has no box, and that of an inline one leaves out the blocks in it. */
function boxesOf(element: Element): Element[] {
  const display = displayOf(element);
  if (display === "contents") return childrenOf(element).flatMap(boxesOf);
  const inside = display === "inline" ? childrenOf(element).flatMap(boxesOf) : [];
  return display === "none" ? [] : [element, ...inside.filter((box) => !displayOf(box).startsWith("inline"))];
}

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
