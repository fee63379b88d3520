import { diff, type Delta } from "../../../common/dist/paths/diff.js";

/** `diff` as an onlooker: an open panel must not change which items an undo takes for the same. */
export const deltaOf = (before: unknown, after: unknown): Delta | undefined => diff(before, after, { onEdit() {} });
