// Lit's server writes no text node for an empty value, while a hydrated binding takes for granted that it has one. It
// then writes its next text into its own end marker, so a saved "tea" would never follow a server's "".

const mended = /* @__PURE__ */ new WeakSet<object>();

/**
 * Gives each empty binding in a server's markup its text node, also in the children that the state is handed to.
 *
 * @param once - Stands for this markup, where `root` may be given other markup later.
 */
export function addEmptyTexts(root: Node | null | undefined, once: object | null | undefined = root): void {
  if (!root || mended.has(once!)) return;
  mended.add(once!);
  addBelow(root);
}

function addBelow(parent: Node): void {
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (node.nodeValue === "lit-part" && node.nextSibling?.nodeValue === "/lit-part") node.after("");
    addBelow(node);
    addEmptyTexts((node as Partial<Element>).shadowRoot);
  }
}
