import { html, nothing, type TemplateResult } from "lit";
import { entryAt } from "../values/summary.js";
import { clip, entryCount, type Value } from "../values/value.js";
import { renderValue } from "./format.js";
import { inlineStyle } from "./inline-style.js";

/** How many entries of one value show at first, and how many more each time. */
const PAGE = 50;
const MAX_ROWS = 3000;
/** The longest text that fits a closed row. */
const ROOM = 100;

interface Row {
  path: string;
  level: number;
  content: TemplateResult | string;
  expanded?: boolean;
  isMarked?: boolean | undefined;
  activate?: () => void;
}

/** Draws values as trees. What is open is kept by path, so it stays open from one cycle to the next. */
export class Trees {
  readonly #changed: () => void;
  /** How many entries each path shows; 0 when closed. */
  readonly #shown = new Map<string, number>();
  #focused = "";

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  /** `label` names the tree, uniquely; `name` its first row. */
  render(label: string, name: string, value: Value): TemplateResult {
    return this.renderAll(label, [[name, value]]);
  }

  /** One tree with a first row for each entry. Those whose name is in `marked` stand out. */
  renderAll(label: string, entries: [name: string, value: Value][], marked?: ReadonlySet<string>): TemplateResult {
    const rows: Row[] = [];
    for (const [name, value] of entries) {
      const first = rows.length;
      this.#addRows(rows, `${label}\n${name}`, name, value, 1);
      rows[first]!.isMarked = marked?.has(name);
    }
    const current = rows.find(({ path }) => path === this.#focused) ?? rows[0];
    return html`<div class="tree" role="tree" aria-label=${label}>
      ${rows.map(
        (row, index) =>
          html`<div
            role="treeitem"
            class=${row.isMarked ? "marked" : nothing}
            tabindex=${row === current ? 0 : -1}
            aria-level=${row.level}
            aria-expanded=${row.expanded ?? nothing}
            ${inlineStyle({ "--level": row.level })}
            @click=${row.activate}
            @focus=${() => this.#focus(row.path)}
            @keydown=${(event: KeyboardEvent) => onKey(event, rows, index)}
          >
            ${row.content}
          </div>`,
      )}
    </div>`;
  }

  #focus(path: string): void {
    this.#focused = path;
    this.#changed();
  }

  #addRows(rows: Row[], path: string, name: string, value: Value, level: number): void {
    const count = entryCount(value);
    const long = value.text.length > ROOM;
    const shown = this.#shown.get(path) ?? 0;
    const show = (entries: number) => () => {
      this.#shown.set(path, entries);
      this.#changed();
    };
    const summary = shown && long ? renderWhole(value) : renderValue(value, ROOM);
    const content = html`<span class="key">${clip(name, ROOM) || '""'}:</span> ${summary}`;
    if (!count && !long) return void rows.push({ path, level, content });
    rows.push({ path, level, content, expanded: shown > 0, activate: show(shown ? 0 : PAGE) });
    if (!shown) return;

    let index = 0;
    for (; index < Math.min(count, shown) && rows.length < MAX_ROWS; index++) {
      const [key, child] = entryAt(value, index);
      this.#addRows(rows, `${path}\n${value.keys ? key : index}`, key, child, level + 1);
    }
    const rest = { path: `${path}\n\nrest`, level: level + 1 };
    if (index < count) {
      const content = html`<span class="more">Show more (${count - index} left)</span>`;
      rows.push({ ...rest, content, activate: show(shown + PAGE * 4) });
    } else if (value.omitted) {
      rows.push({ ...rest, content: html`<span class="value note">${value.omitted} more not captured</span>` });
    }
  }
}

const renderWhole = ({ kind, text }: Value): TemplateResult => html`<span class="value whole ${kind}">${text}</span>`;

function onKey(event: KeyboardEvent, rows: Row[], index: number): void {
  const { expanded, activate, level } = rows[index]!;
  const { key } = event;
  const toggles = ["Enter", " ", expanded ? "ArrowLeft" : expanded === false && "ArrowRight"].includes(key);
  const target = {
    ArrowUp: index - 1,
    ArrowDown: index + 1,
    ArrowLeft: rows.slice(0, index).reduce((parent, row, at) => (row.level < level ? at : parent), index),
    ArrowRight: expanded ? index + 1 : index,
    Home: 0,
    End: rows.length - 1,
  }[key];
  if (toggles) activate?.();
  else if (target === undefined) return;
  else ((event.currentTarget as Element).parentElement!.children[target] as HTMLElement | undefined)?.focus();
  event.preventDefault();
}
