// Says which store in a file's list is which, from one run of the file to the next.
import { blueprintOf, subjectOf } from "./targets.js";

const idOf = (target: object): string | undefined => subjectOf(target).definition.id;

const unnamedIn = (targets: object[]): object[] => targets.filter((target) => idOf(target) === undefined);

const isSame = (one: object, other: object): boolean => subjectOf(one) === subjectOf(other);

/**
 * Each earlier target, with its successor if it has one. Stores match by kind and id. Those with no id match as long as
 * their number is the same: with the one that has been swapped into them already, or else by their place.
 */
export function pairUp(earlier: object[], later: object[]): [previous: object, current: object | undefined][] {
  const unnamed = unnamedIn(later).length === unnamedIn(earlier).length ? unnamedIn(later) : [];
  const unmatched = unnamed.filter((current) => !earlier.some((previous) => isSame(previous, current)));

  function successorOf(previous: object): object | undefined {
    const id = idOf(previous);
    const isOfKind = (current: object): boolean => !blueprintOf(current) === !blueprintOf(previous);
    if (id !== undefined) return later.find((current) => idOf(current) === id && isOfKind(current));
    const current = unnamed.find((current) => isSame(previous, current)) ?? unmatched.shift();
    return current && isOfKind(current) ? current : undefined;
  }
  return earlier.map((previous) => [previous, successorOf(previous)]);
}
