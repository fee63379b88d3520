import { ABSENT, hasKeys, kindOf } from "./containers.js";
import type { Delta, Part } from "./diff.js";
import type { IdentityOf } from "./identities.js";

/** The change that takes this one back. It compares no states. */
export function invert({ before, after, parts }: Delta, identityOf: IdentityOf): Delta {
  const isKeyed = !!parts && hasKeys(kindOf(before));
  const invertPart = (part: Part): Part => ({
    ...invert(part, identityOf),
    key: isKeyed || part.after === ABSENT ? part.key : identityOf(part.after),
    from: part.to,
    to: part.from,
    isMoved: part.isMoved,
  });
  return { before: after, after: before, parts: parts?.map(invertPart) };
}
