import { html, type TemplateResult } from "lit";

const KEY_STEP = 4;

/**
 * A bar between two panes, moved by pointer or by arrow keys.
 *
 * @param stacked - Whether the panes lie above each other.
 * @param percent - The first pane's share of the parent.
 */
export function splitter(
  label: string,
  stacked: boolean,
  percent: number,
  onMove: (percent: number) => void,
): TemplateResult {
  function grab(event: PointerEvent): void {
    event.preventDefault();
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
  }

  function drag({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
    const bar = currentTarget as Element;
    if (!bar.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = bar.parentElement!.getBoundingClientRect();
    onMove(100 * (stacked ? (clientY - top) / height : (clientX - left) / width));
  }

  function step(event: KeyboardEvent): void {
    const [back, forth] = stacked ? ["ArrowUp", "ArrowDown"] : ["ArrowLeft", "ArrowRight"];
    const target = { [back]: percent - KEY_STEP, [forth]: percent + KEY_STEP, Home: 0, End: 100 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    onMove(target);
  }

  return html`<div
    class="lp-splitter"
    role="separator"
    tabindex="0"
    aria-label=${label}
    aria-orientation=${stacked ? "horizontal" : "vertical"}
    aria-valuenow=${Math.round(percent)}
    @pointerdown=${grab}
    @pointermove=${drag}
    @keydown=${step}
  ></div>`;
}
