import { css } from "lit";

/** Colours, and the look of the controls and values that every part uses. */
export const themeStyles = css`
  .panel,
  .launcher {
    --background: var(--lumen-devtools-background, light-dark(#ffffff, #17181d));
    --text: var(--lumen-devtools-color, light-dark(#1d2129, #e4e6ec));
    --accent: var(--lumen-devtools-accent, light-dark(#4f46e5, #a5b0ff));
    --code-font: var(--lumen-devtools-code-font, ui-monospace, "SF Mono", Menlo, Consolas, monospace);
    --muted: color-mix(in srgb, var(--text) 72%, var(--background));
    --line: color-mix(in srgb, var(--text) 15%, var(--background));
    --raised: color-mix(in srgb, var(--text) 4%, var(--background));
    --tint: color-mix(in srgb, var(--accent) 12%, var(--background));
    --red: light-dark(#b3202c, #ff9a9f);
    --green: light-dark(#11682f, #7edc9a);
    --amber: light-dark(#7d4a00, #f5c26b);
    --blue: light-dark(#0b57b8, #86bfff);
    --red-tint: color-mix(in srgb, var(--red) 10%, var(--background));
    --amber-tint: light-dark(#fff3d6, #352a14);

    color: var(--text);
    background: var(--background);
    font: 12px/1.5 var(--lumen-devtools-font, system-ui, sans-serif);
    letter-spacing: normal;
    text-align: start;
    text-transform: none;
    white-space: normal;
    direction: ltr;
  }

  *,
  ::before {
    box-sizing: border-box;
    scrollbar-width: thin;
  }
  p,
  ol,
  ul {
    margin: 0;
    padding: 0;
  }
  strong {
    font-weight: 600;
  }
  code {
    font: 0.95em var(--code-font);
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }

  button {
    flex: none;
    min-height: 24px;
    padding: 0 8px;
    border: 1px solid var(--line);
    border-radius: 5px;
    color: inherit;
    background: var(--background);
    font: inherit;
    white-space: nowrap;
    cursor: pointer;
  }
  button:hover {
    background: var(--tint);
  }
  button[aria-disabled="true"] {
    opacity: 0.4;
    background: none;
    cursor: default;
  }
  button.primary {
    border-color: transparent;
    color: var(--background);
    background: var(--accent);
    font-weight: 600;
    outline-offset: 1px;
  }
  .icon-button {
    display: grid;
    place-items: center;
    width: 24px;
    padding: 0;
    border: 0;
    background: none;
  }
  .icon-button.record {
    color: var(--red);
  }
  .icon {
    width: 16px;
    height: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  .badge {
    padding: 0 6px;
    border-radius: 9px;
    font-size: 11px;
    line-height: 18px;
    white-space: nowrap;
  }
  .badge:is(.slow, .taken-back) {
    color: var(--amber);
    background: var(--amber-tint);
  }
  .badge.failed {
    color: var(--red);
    background: var(--red-tint);
  }
  .badge.plain {
    color: var(--text);
    box-shadow: inset 0 0 0 1px var(--line);
  }
  .badge.origin {
    color: var(--text);
    background: var(--tint);
    box-shadow: inset 0 0 0 1px var(--accent);
  }
  .badge.past {
    color: var(--background);
    background: var(--accent);
  }

  .facts,
  .remark,
  .duration,
  .value:is(.note, .skipped) {
    color: var(--muted);
  }
  .value.string {
    color: var(--amber);
  }
  .value:is(.number, .bigint, .keyword, .date) {
    color: var(--blue);
  }
  .value.error,
  .failure,
  del {
    color: var(--red);
  }
  .move {
    color: var(--blue);
  }
  ins {
    color: var(--green);
  }
  ins,
  del {
    text-decoration: none;
  }
`;
