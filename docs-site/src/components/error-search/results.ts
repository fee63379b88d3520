// Lists the matching rows of the errors page above the search's other results, with the same markup and style.
import { type ErrorRow, findErrorRows } from "./match.js";
import { type ErrorIndex, errorsPage, fetchErrorIndex } from "./rows.js";

const MAX_ROWS = 3;

function create(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

function titleOf(text: string, { id }: ErrorRow): HTMLElement {
  const anchor = Object.assign(create("a", "pagefind-ui__result-link", text), { href: `${errorsPage}#${id}` });
  return create("p", "pagefind-ui__result-title", anchor);
}

function resultOf(title: string, rows: ErrorRow[]): HTMLElement {
  const nested = rows.map((row) =>
    create(
      "div",
      "pagefind-ui__result-nested",
      titleOf(row.code, row),
      create("p", "pagefind-ui__result-excerpt", row.text),
    ),
  );
  return create("div", "pagefind-ui__result-inner", titleOf(title, rows[0]!), ...nested);
}

/** `container` is where Pagefind puts its form, which it does later. */
export function showErrorResults(container: Element): void {
  const results = create("div", "error-results");
  results.role = "status";
  let index: Promise<ErrorIndex | undefined> | undefined;

  function onFailure(error: unknown): undefined {
    index = undefined;
    console.error("The search could not load the errors page.", error);
  }

  async function update(): Promise<void> {
    if (!results.isConnected) container.querySelector(".pagefind-ui__drawer")?.before(results);
    const { title = "", rows = [] } = (await (index ??= fetchErrorIndex().catch(onFailure))) ?? {};
    const found = findErrorRows(rows, container.querySelector("input")!.value).slice(0, MAX_ROWS);
    results.replaceChildren(...(found.length ? [resultOf(title, found)] : []));
  }

  container.addEventListener("input", () => void update());
}
