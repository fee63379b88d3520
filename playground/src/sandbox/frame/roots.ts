// What the preview does for its document and for each shadow root in it.
import { later } from "./clock.ts";
import type { Log } from "./console.ts";
import defaults from "./default-style.ts";

type Root = Document | ShadowRoot;

/** How long a tag may stay undefined, in milliseconds, as it does while its file is being imported. */
const GRACE = 600;

/** Calls back with the document, and with each shadow root as it is made. */
export function forEachRoot(visit: (root: Root) => void): void {
  const { attachShadow } = Element.prototype;
  Element.prototype.attachShadow = function (this: Element, options) {
    const root = attachShadow.call(this, options);
    visit(root);
    return root;
  };
  visit(document);
}

/** Returns the function that gives a root the default style, which stays when the project sets its own sheets. */
export function createStyler(): (root: Root) => void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(defaults);
  return (root) => {
    const prototype = (root === document ? Document : ShadowRoot).prototype;
    Object.defineProperty(root, "adoptedStyleSheets", {
      get: () => Reflect.get(prototype, "adoptedStyleSheets", root),
      set(sheets: CSSStyleSheet[]) {
        Reflect.set(prototype, "adoptedStyleSheets", [...new Set([sheet, ...sheets])], root);
      },
    });
    root.adoptedStyleSheets = [];
  };
}

/**
 * Returns the function that watches a root for tags that no element has, which show nothing and raise no error.
 *
 * @param loaded - Resolves once the project's files have run, with whether all did. If not, that is the likelier cause.
 */
export function createTagWatch(log: Log, loaded: Promise<boolean>): (root: Root) => void {
  const told = new Set<string>();
  const changed = new Set<Root>();

  function look(isWhole: boolean): void {
    for (const element of (isWhole ? [...changed] : []).flatMap((root) => [...root.querySelectorAll("*")])) {
      const tag = element.localName;
      if (told.has(tag) || !element.isConnected) continue;
      const isUnknown = element instanceof HTMLUnknownElement && !tag.includes("-");
      if (!isUnknown && (element.matches(":defined") || customElements.get(tag))) continue;
      told.add(tag);
      const advice = isUnknown
        ? "A custom element's name has a hyphen."
        : `Check its spelling, and that a file calls customElements.define("${tag}", …).`;
      log("warn", [`<${tag}> is on the page, but no element has that name. ${advice}`], "");
    }
    changed.clear();
    document.documentElement.toggleAttribute("data-loaded", true);
  }

  return (root) => {
    function note(): void {
      if (!changed.size) void loaded.then((isWhole) => later(() => look(isWhole), GRACE));
      changed.add(root);
    }
    new MutationObserver(note).observe(root, { childList: true, subtree: true });
  };
}
