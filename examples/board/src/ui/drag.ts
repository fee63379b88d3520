import type { Column } from "../../shared/protocol.ts";
import type { Place } from "../state/order.ts";

const itemAt = ({ target }: Event) => (target instanceof Element ? target.closest("li") : null);

/** The id of the card on which an event happened. */
export const idAt = (event: Event) => itemAt(event)?.dataset.id;

/** Follows a card's drag. It marks the place in the DOM, so the pointer's moves render nothing. */
export class Drag {
  readonly #onDrop: (id: string, to: Place) => void;
  #id: string | undefined;
  #to: Place | undefined;
  #marked: Element | undefined;

  constructor(onDrop: (id: string, to: Place) => void) {
    this.#onDrop = onDrop;
  }

  start = (event: DragEvent) => {
    this.#id = idAt(event);
    if (!this.#id || !event.dataTransfer) return;
    event.dataTransfer.effectAllowed = "move";
    event.dataTransfer.setData("text/plain", this.#id);
  };

  over(event: DragEvent, column: Column): void {
    const section = event.currentTarget;
    if (!this.#id || !(section instanceof Element)) return;
    event.preventDefault();
    this.leave();
    const item = itemAt(event) ?? nearestItem(section, event.clientY);
    const id = item?.dataset.id;
    if (id === this.#id) return;
    const side = item && event.clientY > middleOf(item) ? "after" : "before";
    this.#to = id ? { column, beside: { id, side } } : { column };
    this.#marked = item ?? section;
    this.#marked.setAttribute("data-drop", side);
  }

  leave = () => {
    this.#marked?.removeAttribute("data-drop");
    this.#marked = this.#to = undefined;
  };

  drop(event: DragEvent, column: Column): void {
    this.over(event, column);
    if (this.#id && this.#to) this.#onDrop(this.#id, this.#to);
    this.end();
  }

  end = () => {
    this.leave();
    this.#id = undefined;
  };
}

function middleOf(element: Element): number {
  const { top, bottom } = element.getBoundingClientRect();
  return (top + bottom) / 2;
}

function nearestItem(section: Element, y: number): HTMLLIElement | undefined {
  const items = [...section.querySelectorAll("li")];
  return items.find((item) => middleOf(item) > y) ?? items.at(-1);
}
