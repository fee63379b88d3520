import { html, type TemplateResult } from "lit";

const KEY_STEP = 32;

function resize(grip: HTMLElement, right: number, down: number): void {
  const panel = grip.parentElement!;
  const { width, height } = panel.getBoundingClientRect();
  // The panel's lower right corner is fixed, so it grows as its upper left one moves away.
  panel.style.setProperty("--lumen-devtools-width", `${width - right}px`);
  panel.style.setProperty("--lumen-devtools-height", `${height - down}px`);
}

/** Where on the grip it was taken hold of. */
let held = { x: 0, y: 0 };

function onPointer(event: PointerEvent): void {
  const grip = event.currentTarget as HTMLElement;
  const { left, top } = grip.getBoundingClientRect();
  const [x, y] = [event.clientX - left, event.clientY - top];
  if (event.type === "pointerdown") {
    held = { x, y };
    grip.setPointerCapture(event.pointerId);
  } else if (grip.hasPointerCapture(event.pointerId)) resize(grip, x - held.x, y - held.y);
}

function onKey(event: KeyboardEvent): void {
  const right = { ArrowLeft: -KEY_STEP, ArrowRight: KEY_STEP }[event.key] ?? 0;
  const down = { ArrowUp: -KEY_STEP, ArrowDown: KEY_STEP }[event.key] ?? 0;
  if (!right && !down) return;
  event.preventDefault();
  resize(event.currentTarget as HTMLElement, right, down);
}

/** The corner by which a floating panel is resized. */
export const renderGrip = (): TemplateResult =>
  html`<button
    class="grip"
    aria-label="Resize, with the arrow keys"
    title="Drag to resize"
    @pointerdown=${onPointer}
    @pointermove=${onPointer}
    @keydown=${onKey}
  ></button>`;
