// A hook cannot ask which component it is in, so the component is looked for in React's tree, from the page. That tree
// is no public API. It has had this shape since hooks exist; with another, a component merely goes unnamed.

interface Hook {
  memoizedState?: { current?: unknown } | null;
  next?: Hook | null;
}

export interface Fiber {
  type?: string | { displayName?: string; name?: string; render?: { name?: string } } | null;
  stateNode?: unknown;
  memoizedState?: Hook | null;
  child?: Fiber | null;
  sibling?: Fiber | null;
}

function* rootsIn(tree: Document | ShadowRoot): Generator<Fiber> {
  for (const node of [tree, ...tree.querySelectorAll("*")]) {
    const key = Object.keys(node).find((key) => key.startsWith("__reactContainer$"));
    const root = key && (Reflect.get(node, key) as { stateNode?: { current?: Fiber } } | null)?.stateNode?.current;
    if (root) yield root;
    if ("shadowRoot" in node && node.shadowRoot) yield* rootsIn(node.shadowRoot);
  }
}

function* childrenOf(fiber: Fiber): Generator<Fiber> {
  for (let child = fiber.child; child; child = child.sibling) yield child;
}

/** For each of these objects that a mounted component keeps in a ref, that component. */
export function findComponents<Kept>(wanted: ReadonlySet<Kept>): Map<Kept, Fiber> {
  const found = new Map<Kept, Fiber>();
  const fibers = wanted.size && typeof document !== "undefined" ? [...rootsIn(document)] : [];
  for (const fiber of fibers) {
    // A class keeps its own state there, in which `next` could be anything.
    for (let hook = fiber.stateNode ? null : fiber.memoizedState; hook; hook = hook.next) {
      const kept = hook.memoizedState?.current as Kept;
      if (wanted.has(kept)) found.set(kept, fiber);
    }
    for (const child of childrenOf(fiber)) fibers.push(child);
  }
  return found;
}

export function nameOfComponent({ type }: Fiber = {}): string {
  const name = typeof type !== "string" && (type?.displayName || type?.name || type?.render?.name);
  return name ? `<${name}>` : "React component";
}

/** The outermost elements that a component has rendered. */
export const elementsOf = (fiber: Fiber): Element[] =>
  fiber.stateNode instanceof Element ? [fiber.stateNode] : [...childrenOf(fiber)].flatMap(elementsOf);
