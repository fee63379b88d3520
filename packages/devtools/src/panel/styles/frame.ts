import { css } from "lit";

/** The panel's layout at each size, its toolbar and its banners. */
export const frameStyles = css`
  :host {
    display: block;
    box-sizing: border-box;
    height: var(--lumen-devtools-height, 380px);
    overflow: hidden;
    border: 1px solid light-dark(#dddee0, #36373c);
    border-radius: 8px;
  }
  :host([floating]) {
    position: fixed;
    inset: auto 12px 12px auto;
    z-index: 2147483000;
    height: auto;
    box-shadow: 0 6px 28px #0004;
  }
  :host([hidden]) {
    display: none;
  }

  .panel {
    position: relative;
    display: flex;
    flex-direction: column;
    height: 100%;
    container-type: size;
  }
  :host([floating]) .panel {
    width: clamp(280px, var(--lumen-devtools-width, 760px), 100vw - 26px);
    height: clamp(160px, var(--lumen-devtools-height, 380px), 100dvh - 26px);
  }
  .launcher {
    display: flex;
    align-items: center;
    gap: 6px;
    max-width: calc(100vw - 26px);
    height: 34px;
    padding: 0 12px 0 10px;
    border: 0;
    font-weight: 600;
  }
  .launcher .icon {
    flex: none;
    color: var(--accent);
  }
  .launcher span {
    overflow: hidden;
    font-weight: 400;
    text-overflow: ellipsis;
  }
  .grip {
    position: absolute;
    inset: 0 auto auto 0;
    width: 24px;
    padding: 0;
    border: 0;
    background: linear-gradient(135deg, #0000 7px, var(--muted) 0 8px, #0000 0 11px, var(--muted) 0 12px, #0000 0);
    clip-path: inset(2px);
    outline-offset: -4px;
    cursor: nwse-resize;
    touch-action: none;
  }

  .toolbar {
    display: flex;
    align-items: center;
    gap: 2px;
    padding: 3px 4px;
    border-bottom: 1px solid var(--line);
    background: var(--raised);
  }
  :host([floating]) .toolbar {
    padding-left: 24px;
  }
  .views {
    display: flex;
    margin-right: 4px;
  }
  .views > * {
    border-radius: 0;
  }
  .views > * + * {
    margin-left: -1px;
  }
  .views :first-child {
    border-radius: 5px 0 0 5px;
  }
  .views :last-child {
    border-radius: 0 5px 5px 0;
  }
  :is(.views, .caption) > [aria-pressed="true"] {
    z-index: 1;
    border-color: var(--accent);
    background: var(--tint);
    font-weight: 600;
  }
  [type="search"],
  .finder {
    flex: 1 1 0;
    min-width: 0;
    max-width: 260px;
    height: 24px;
    margin-right: 4px;
    padding: 0 6px;
    border: 1px solid var(--line);
    border-radius: 5px;
    color: inherit;
    background: var(--background);
    font: inherit;
  }
  .finder {
    flex-basis: 60px;
    padding: 0 2px;
  }
  ::placeholder {
    color: var(--muted);
    opacity: 1;
  }
  [type="range"] {
    flex: 1.2 1 0;
    min-width: 0;
    height: 24px;
    margin: 0 2px;
    accent-color: var(--accent);
  }

  .banners {
    flex: none;
    max-height: 55%;
    overflow: auto;
  }
  .banner {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 3px 4px 3px 8px;
    border-bottom: 1px solid var(--line);
    background: var(--raised);
    line-height: 1.3;
  }
  .banner p {
    flex: 1;
    overflow-wrap: anywhere;
  }
  .banner.past {
    background: var(--tint);
  }
  .banner.holdup {
    color: var(--amber);
    background: var(--amber-tint);
  }
  .banner.problem {
    color: var(--red);
    background: var(--red-tint);
  }

  .body {
    flex: 1;
    display: grid;
    grid-template: minmax(24px, 2fr) minmax(0, 3fr) / minmax(0, 1fr);
    gap: 1px;
    min-height: 0;
    background: var(--line);
  }
  .body > * {
    background: var(--background);
  }
  .empty {
    margin: auto;
    padding: 8px 16px;
    text-align: center;
  }
  .empty p {
    color: var(--muted);
  }

  @container (width >= 620px) {
    .body {
      grid-template: minmax(0, 1fr) / minmax(0, 1fr) minmax(0, 1fr);
    }
  }
  @container (width < 420px) {
    .icon-button:is(.back, .forward) {
      display: none;
    }
    .banner {
      font-size: 11px;
    }
  }
  @container (width < 440px) {
    .toolbar.crowded {
      flex-wrap: wrap;
    }
    .crowded > :is([type="search"], .finder, .moment) {
      flex-basis: calc(100% - 200px);
      max-width: none;
    }
    .crowded > [type="range"] {
      flex-basis: 35%;
    }
  }
  @container (width < 330px) {
    .toolbar {
      flex-wrap: wrap;
    }
    .toolbar > :is([type="search"], .finder) {
      flex-basis: 55%;
    }
    [type="range"] {
      flex-basis: 35%;
    }
  }
`;
