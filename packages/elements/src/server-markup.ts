// Tells by the comments that Lit's server leaves in its markup whether a render hydrates.

const opensPart = (node: Node | null | undefined): boolean =>
  node?.nodeName === "#comment" && node.nodeValue!.startsWith("lit-part");

/** Whether a host has a shadow root from a server, and has yet to finish its first update. */
export function awaitsHydration(host: object): boolean {
  const { hasUpdated } = host as { hasUpdated?: boolean };
  if (hasUpdated !== false) return false;
  // Not by `childNodes`: each new element asks several times, and making that list would be a twentieth of its cost.
  let node = (host as Partial<Element>).shadowRoot?.firstChild;
  while (node && !opensPart(node)) node = node.nextSibling;
  return !!node;
}

/** Whether `hydrate` is at work on a root part. It learns where that ends last of all. */
export const isBeingHydrated = ({ startNode, endNode }: Record<"startNode" | "endNode", Node | null>): boolean =>
  !endNode && opensPart(startNode);
