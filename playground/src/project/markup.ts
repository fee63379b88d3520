// What a project puts on its page, for the preview and the download alike.

const CUSTOM_TAG = /<([a-z][^\s<>-]*-[^\s<>]*)(?=[>\s])|createElement\("([^"]+)"\)/g;

/** The tags that compiled code writes in a template, or passes to `createElement`. */
export const tagsUsedIn = (code: string): string[] => [
  ...new Set(Array.from(code.matchAll(CUSTOM_TAG), ([, written, created]) => (written ?? created)!)),
];

/**
 * Markup as the preview takes it, where it is the `innerHTML` of the body: a whole document loses its doctype and its
 * outer tags, and no script runs. The scripts keep their text.
 */
export function asBodyContent(markup: string): string {
  const { body } = document.implementation.createHTMLDocument();
  body.innerHTML = markup;
  for (const script of body.querySelectorAll("script")) {
    if (/^\s*$|script|module|importmap/i.test(script.type)) script.type = "text/plain";
  }
  return body.innerHTML.trim();
}
