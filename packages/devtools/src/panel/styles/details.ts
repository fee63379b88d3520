import { css } from "lit";

/** The selected cycle: its heading, steps, trees, diffs and waterfall. */
export const detailStyles = css`
  .details {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 8px;
    padding: 6px 10px 10px;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  .heading {
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: 24px;
    white-space: nowrap;
  }
  .heading > :is(.type, .facts) {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .heading .type {
    font: 600 13px var(--code-font);
  }
  .heading .facts {
    flex: 1 1 0;
  }
  :is(.details, .outbox) .store {
    padding-left: 8px;
    border-left: 2px solid var(--line);
  }
  :is(.details, .outbox) .store.view {
    border-color: var(--accent);
  }
  .rollback,
  .warning {
    padding: 3px 8px;
    border-radius: 5px;
    background: var(--red-tint);
  }
  .warning {
    color: var(--amber);
    background: var(--amber-tint);
  }
  .link {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px 8px;
  }

  .steps {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 4px 8px;
    list-style: none;
  }
  .step {
    grid-column: 1 / -1;
    display: grid;
    grid-template-columns: subgrid;
    align-items: baseline;
  }
  .step > .tree,
  .steps > .remark {
    grid-column: 2;
  }
  .step .type {
    font-family: var(--code-font);
  }
  .ordinal {
    color: var(--muted);
    font: 10.5px var(--code-font);
    text-align: end;
  }

  .tree,
  .diff {
    font: 11.5px/18px var(--code-font);
    list-style: none;
  }
  [role="treeitem"] {
    position: relative;
    padding-left: calc(var(--level) * 12px);
    border-radius: 3px;
  }
  .tree [aria-expanded]:not(:has(.whole)) {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .tree :is([aria-expanded], :has(> .more)):hover {
    background: var(--raised);
    cursor: pointer;
  }
  .tree [aria-expanded]::before {
    content: "";
    position: absolute;
    inset: 5px auto auto calc(var(--level) * 12px - 11px);
    width: 7px;
    height: 8px;
    background: var(--muted);
    clip-path: polygon(10% 0, 100% 50%, 10% 100%);
    forced-color-adjust: none;
  }
  .tree [aria-expanded="true"]::before {
    rotate: 90deg;
  }
  .key {
    color: var(--muted);
  }
  .more {
    color: var(--accent);
  }
  .whole {
    white-space: pre-wrap;
  }

  .waterfall {
    display: grid;
    grid-template-columns: fit-content(30%) minmax(0, 1fr) auto;
    align-items: center;
    gap: 3px 8px;
    font-size: 11px;
    white-space: nowrap;
  }
  .waterfall .name {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .waterfall .duration {
    text-align: end;
  }
  .track {
    position: relative;
    height: 16px;
    border-radius: 3px;
    background: var(--raised);
    forced-color-adjust: none;
  }
  .bar,
  .wait {
    position: absolute;
    inset: 0 auto 0 min(var(--start), 100% - 3px);
    width: max(3px, min(var(--length), 100% - var(--start)));
    border-radius: 3px;
  }
  .bar {
    background: var(--accent);
  }
  .bar.failed {
    background: var(--red);
  }
  .wait {
    /* The handler's end stays in sight, however short it was. */
    max-width: calc(100% - var(--start) - 3px);
    padding: 0 4px;
    overflow: hidden;
    border-radius: 3px 0 0 3px;
    background: repeating-linear-gradient(135deg, var(--tint) 0 4px, var(--background) 0 7px);
    box-shadow: inset 0 0 0 1px var(--line);
    font-size: 10.5px;
    line-height: 16px;
    text-overflow: ellipsis;
  }
  .axis {
    grid-column: 2;
    display: flex;
    justify-content: space-between;
    border-top: 1px solid var(--line);
    color: var(--muted);
    font-size: 10.5px;
  }

  @container (height < 300px) {
    .details {
      gap: 2px;
      padding: 2px 4px 6px 8px;
    }
  }
`;
