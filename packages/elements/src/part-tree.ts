// The tree of Lit's parts, template instances and directives, seen from below.
import type { ChildPart } from "lit";

/** Lit has no public link to a parent. This one is kept in each release, so that directives work across them. */
interface Linked {
  _$parent?: object;
  /** Its name in the production build. */
  _$AM?: object;
}

const parentOf = ({ _$parent, _$AM }: Linked): object | undefined => _$parent ?? _$AM;

/** The part that `render` or `hydrate` made for the container. */
export function rootOf(part: object): ChildPart {
  const parent = parentOf(part);
  return parent ? rootOf(parent) : (part as ChildPart);
}

/** The fields in which a parent keeps its children have no lasting names, so this looks in all of them. */
const holds = (parent: object, child: object): boolean =>
  Object.values(parent).some((field) => field === child || (Array.isArray(field) && field.includes(child)));

/**
 * Whether something is no longer part of what is rendered. The DOM alone cannot tell, since a live template may be
 * detached or have had its elements moved. Never ask during a render: a new template is linked up only at its end.
 */
export function isDropped(child: object): boolean {
  const parent = parentOf(child);
  const { startNode } = child as Partial<ChildPart>;
  // A directive may keep the child parts that it makes to itself, but their markers leave the DOM with them.
  const isCutOff = startNode ? !startNode.parentNode : !!parent && !holds(parent, child);
  return isCutOff || (!!parent && isDropped(parent));
}
