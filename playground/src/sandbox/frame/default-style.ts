/** For the document and each shadow root. It is in a layer, so any rule of the project overrides it. */
export default `@layer preview {
  :root {
    --preview-line: light-dark(#c9ccd6, #474b59);
    --preview-fill: light-dark(#f3f4f8, #2a2d38);
    --preview-accent: light-dark(#935200, #ffcf6e);
    accent-color: var(--preview-accent);
  }
  body { margin: 16px; font: 15px/1.5 system-ui, sans-serif; }
  h1, h2, h3, p, ul, ol, form, fieldset, table { margin-block: 0.6em; }
  h1 { font-size: 1.4em; }
  h2 { font-size: 1.2em; }
  ul, ol { padding-inline-start: 1.4em; }
  li { margin-block: 0.2em; }
  a { color: var(--preview-accent); }
  button, select, textarea, input:not([type="checkbox"], [type="radio"], [type="range"], [type="color"]) {
    box-sizing: border-box;
    max-width: 100%;
    margin-block: 2px;
    padding: 0.25em 0.7em;
    border: 1px solid var(--preview-line);
    border-radius: 6px;
    background: Canvas;
    color: CanvasText;
    font: inherit;
    font-size: 14px;
  }
  button { background: var(--preview-fill); font-weight: 500; }
  button:enabled { cursor: pointer; }
  button:enabled:hover { border-color: var(--preview-accent); }
  :is(button, input, select, textarea):disabled { opacity: 0.55; }
  :focus-visible { outline: 2px solid var(--preview-accent); outline-offset: 1px; }
  fieldset { border: 1px solid var(--preview-line); border-radius: 6px; }
  table { border-collapse: collapse; }
  th, td { padding: 0.2em 0.7em; border-bottom: 1px solid var(--preview-line); text-align: start; }
  output { font-weight: 600; font-variant-numeric: tabular-nums; }

  body:empty::before, [data-loaded] :not(:defined):empty::before { display: block; font-size: 13px; opacity: 0.7; }
  body:empty::before { content: "No element to show. Try the stores under Controls."; }
  [data-loaded] :not(:defined):empty::before { content: "This element is not defined. See the console and the list of problems."; }
}`;
