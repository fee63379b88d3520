import { identityOf } from "./align.js";
import { ABSENT, hasKeys, kindOf } from "./containers.js";
import type { Delta, Part } from "./diff.js";

/** The change that takes this one back. No state is read. */
export function invert({ before, after, inside }: Delta): Delta {
  const isKeyed = !!inside && hasKeys(kindOf(before));
  const invertPart = (part: Part): Part => ({
    ...invert(part),
    key: isKeyed || part.after === ABSENT ? part.key : identityOf(part.after),
    from: part.to,
    to: part.from,
    isMoved: part.isMoved,
  });
  return { before: after, after: before, inside: inside?.map(invertPart) };
}
