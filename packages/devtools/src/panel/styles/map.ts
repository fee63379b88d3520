import { css } from "lit";

/** The flow map, its text and the states beside it. */
export const mapStyles = css`
  .panel > .map {
    flex: 1;
    display: grid;
    grid-template: auto minmax(0, 1fr) fit-content(28%) / minmax(0, 1fr);
    min-height: 0;
  }
  .caption {
    grid-column: 1 / -1;
    display: flex;
    align-items: center;
    gap: 2px;
    padding: 1px 4px;
    border-bottom: 1px solid var(--line);
  }
  .path {
    flex: 1;
    margin: 0 4px;
    overflow: hidden;
    font: 11.5px/18px var(--code-font);
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .flow {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .viewport {
    flex: 1;
    display: grid;
    grid-template-rows: 1fr auto;
    overflow: auto;
    container-type: size;
  }
  .diagram {
    position: relative;
    box-sizing: content-box;
    width: calc(var(--width) * 1em);
    height: calc(var(--height) * 1em);
    margin: auto;
    border: solid transparent;
    border-width: 4px 8px 8px;
    font: clamp(9.5px, min((100cqw - 17px) / var(--width), max(11px, (100cqh - 13px) / var(--height))), 13px)
      var(--code-font);
    --lit: var(--accent);
  }
  .diagram.rolled-back {
    --lit: var(--red);
  }
  .column {
    position: absolute;
    color: var(--muted);
    text-align: center;
  }
  .edges {
    display: block;
    overflow: visible;
    fill: none;
    stroke: color-mix(in srgb, var(--text) 32%, var(--background));
    stroke-width: 0.09;
    stroke-linejoin: round;
  }
  .edges .follows {
    stroke-dasharray: 0.4 0.3;
  }
  .edges .lit {
    stroke: var(--lit);
    stroke-width: 0.18;
  }
  .edges .waits {
    stroke: var(--green);
  }

  .node {
    position: absolute;
    height: calc(var(--node-height) * 1em);
    min-height: 0;
    padding: 0 0.4em;
    overflow: hidden;
    border-color: color-mix(in srgb, var(--text) 32%, var(--background));
    border-radius: 0.3em;
    outline-offset: 1px;
    text-overflow: ellipsis;
  }
  .node.action {
    border-radius: 1em;
  }
  .node.store {
    border-width: 2px;
    background: var(--raised);
    font-weight: 600;
  }
  .node.event {
    border-radius: 0.2em 1em 1em 0.2em;
  }
  .node:is(.callbacks, .gone) {
    color: var(--muted);
  }
  .node.gone {
    border-style: dashed;
    text-decoration: line-through;
  }
  .node.lit {
    border-color: var(--lit);
    color: var(--text);
    background: color-mix(in srgb, var(--lit) 16%, var(--background));
  }
  .node.culprit {
    color: var(--background);
    background: var(--red);
  }
  .node:hover {
    border-color: var(--text);
  }
  .node[aria-pressed="true"] {
    box-shadow: 0 0 0 2px var(--text);
  }

  .legend {
    display: flow-root;
    padding: 0 4px 2px 8px;
    color: var(--muted);
    font-size: 10.5px;
    line-height: 22px;
  }
  .legend span::before {
    content: "";
    display: inline-block;
    width: 16px;
    margin-right: 4px;
    border-top: 1px dashed;
    vertical-align: middle;
  }
  .legend button {
    float: right;
  }
  .legend span {
    margin-right: 8px;
  }
  .legend .waits::before {
    border-top: 1px solid var(--green);
  }

  .as-text {
    position: relative;
    flex: 1;
    padding: 6px 10px;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  .as-text ul {
    list-style: none;
  }
  .as-text ul ul {
    margin: 0 0 6px 12px;
  }
  mark {
    border-bottom: 2px solid var(--accent);
    color: inherit;
    background: var(--tint);
  }
  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
  .states {
    min-height: 0;
    padding: 3px 8px 4px;
    overflow: auto;
    overflow-wrap: anywhere;
    border-top: 1px solid var(--line);
  }
  .states .tree [aria-level="1"][aria-expanded="false"] {
    white-space: normal;
  }
  .states .marked {
    background: var(--tint);
  }
  .states [aria-level="1"] > .key {
    color: var(--text);
    font-weight: 600;
  }

  @container (height >= 240px) {
    .legend {
      position: sticky;
      bottom: 0;
      background: var(--background);
    }
  }
  @container (width >= 620px) or ((width >= 480px) and (height < 260px)) {
    .panel > .map {
      grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) auto;
    }
    .states {
      width: clamp(140px, 28cqw, 420px);
      border-top: 0;
      border-left: 1px solid var(--line);
    }
  }
  @media (prefers-reduced-motion: no-preference) {
    .viewport {
      scroll-behavior: smooth;
    }
    .edges .lit {
      animation: flash 0.5s ease-out;
    }
  }
  @keyframes flash {
    from {
      stroke-width: 0.45;
    }
  }
  @media (forced-colors: active) {
    .edges {
      stroke: GrayText;
    }
    .diagram {
      --lit: Highlight;
      border-color: Canvas;
    }
    .node:is(.lit, [aria-pressed="true"]) {
      border: 3px solid Highlight;
    }
  }
`;
