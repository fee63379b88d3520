import { html, type TemplateResult } from "lit";

const PATHS = {
  back: "M10 3.5 5.5 8l4.5 4.5",
  forward: "M6 3.5 10.5 8 6 12.5",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  record: "M8 3.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9ZM8 7a1 1 0 1 0 0 2 1 1 0 0 0 0-2Z",
  clear: "M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11ZM4.2 11.8l7.6-7.6",
  export: "M8 2.5V10M5 7.2l3 3 3-3M3 13h10",
  import: "M8 10.2V2.7M5 5.5l3-3 3 3M3 13h10",
  close: "M4 4l8 8M12 4l-8 8",
  collapse: "M3.5 6 8 10.5 12.5 6",
  previous: "M3.5 10 8 5.5l4.5 4.5",
  next: "M3.5 6 8 10.5 12.5 6",
  cycle: "M2 8h2.5L6.5 3l3 10 2-5H14",
};

export const renderIcon = (name: keyof typeof PATHS): TemplateResult =>
  html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]}></path></svg>`;

/** A button that cannot be used keeps its place in the tab order, so that pressing it never loses the focus. */
export const renderIconButton = (
  icon: keyof typeof PATHS,
  label: string,
  onClick: (event: Event) => void,
  enabled = true,
): TemplateResult =>
  html`<button
    class="icon-button ${icon}"
    title=${label}
    aria-label=${label}
    aria-disabled=${!enabled}
    @click=${enabled ? onClick : undefined}
  >
    ${renderIcon(icon)}
  </button>`;
