import { css } from "lit";
import { ROW_HEIGHT } from "../list.js";

export const listStyles = css`
  .list {
    overflow: hidden auto;
    overflow-anchor: none;
    container-type: inline-size;
  }
  .row {
    display: flex;
    align-items: center;
    gap: 8px;
    height: ${ROW_HEIGHT}px;
    padding: 0 8px 0 4px;
    border-left: 3px solid transparent;
    font: 11.5px var(--code-font);
    white-space: nowrap;
    cursor: default;
    user-select: none;
  }
  .row:hover {
    background: var(--raised);
  }
  .row[aria-selected="true"] {
    background: var(--tint);
  }
  .list:focus-visible .row[aria-selected="true"] {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  .row.failed {
    border-left-color: var(--red);
  }
  .row.taken-back {
    border-left-color: var(--amber);
  }
  .row.shown {
    border-left-color: var(--accent);
    box-shadow: inset 0 -2px var(--accent);
  }
  .row.future * {
    color: var(--muted);
    font-style: italic;
  }
  .row > * {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .row :is(.id, .duration, .badge) {
    flex: none;
    font-size: 10.5px;
  }
  .row .id {
    min-width: 2ch;
    color: var(--muted);
    text-align: end;
  }
  .row .type {
    flex: none;
    max-width: 45%;
    font-weight: 600;
  }
  .row .payload {
    flex: 0 1 auto;
    max-width: 28%;
    padding: 1px 4px;
    border-radius: 4px;
    box-shadow: inset 0 0 0 1px var(--line);
  }
  .row .outcome {
    flex: 1 1 0;
    color: var(--muted);
  }

  @container (width < 480px) {
    .row {
      gap: 6px;
    }
    .row .duration {
      display: none;
    }
  }
  @media (forced-colors: active) {
    .row[aria-selected="true"] {
      outline: 1px solid Highlight;
      outline-offset: -1px;
    }
  }
`;
