// This runs for each subscriber in each cycle while a panel records, so it keeps to plain loops.
import type { CycleRecord, Dispatcher } from "lumenflux";
import { VIEWER, type StoreWiring, type Viewer } from "../../../common/dist/keys.js";
import { MAX_AUDIENCES, toName, type Reached } from "../trace/cycle.js";
import { ownersOf, wiringOf, type Owner } from "./owners.js";

/** A viewer's subscription to one event. */
export interface Member {
  viewer: Viewer;
  event: string;
  /** The viewer's count at the time that this was made. */
  updates: number;
}

/** A view that names its events subscribes to `All` just before them, but only for states that no action made. */
export function membersOf({ subscribers }: StoreWiring): Member[] {
  const members: Member[] = [];
  for (const [event, callback] of subscribers) {
    const viewer = callback?.[VIEWER];
    const last = members.at(-1);
    if (last?.event === "All" && last.viewer === viewer) members.pop();
    if (viewer) members.push({ viewer, event, updates: viewer.updates });
  }
  return members;
}

const isUpdated = ({ viewer, updates }: Member): boolean => viewer.updates !== updates;

/** Groups viewers by the name of their element, and counts an element once however many of them it has. */
export function toAudiences(members: Member[]): Reached[] {
  const owners = ownersOf(members.map(({ viewer }) => viewer));
  const groups = new Map<string, { events: Set<string>; all: Set<Owner>; updated: Set<Owner> }>();
  members.forEach((member, index) => {
    const owner = owners[index]!;
    let group = groups.get(owner.name);
    if (!group) groups.set(owner.name, (group = { events: new Set(), all: new Set(), updated: new Set() }));
    group.events.add(member.event);
    group.all.add(owner);
    if (isUpdated(member)) group.updated.add(owner);
  });
  return [...groups].map(([name, { events, all, updated }]) => ({
    name,
    events: [...events].map(toName),
    count: all.size,
    updated: updated.size,
  }));
}

function reachedAmong(members: Member[], fired: string[], isAction: boolean): Reached[] {
  const reached = members.filter((member) => fired.includes(member.event));
  // Any other origin fires only `All`, and updates the views of named events too.
  for (const member of isAction ? [] : members) if (isUpdated(member)) reached.push({ ...member, event: "All" });
  return toAudiences(reached).slice(0, MAX_AUDIENCES);
}

/** The elements that a cycle reached, by store id. */
export type Reach = () => ReadonlyMap<string, Reached[]>;

/**
 * Call it with a cycle's record, which comes before the subscribers run, and call the result after them and before
 * the next cycle. It gives the same from then on. There is none if no element listens.
 */
export function watchReach(dispatcher: Dispatcher, { stores, origin }: CycleRecord): Reach | undefined {
  const watched: { id: string; events: string[]; members: Member[] }[] = [];
  for (const { id, events, subscribers } of stores) {
    const wiring = subscribers ? wiringOf(dispatcher, [id])?.[0] : undefined;
    const members = wiring && membersOf(wiring);
    if (members?.length) watched.push({ id, events, members });
  }
  if (!watched.length) return undefined;
  const reach = new Map<string, Reached[]>();
  return () => {
    // The list is emptied, or the log would keep the elements alive.
    for (const { id, events, members } of watched.splice(0)) {
      reach.set(id, reachedAmong(members, events, origin === "action"));
    }
    return reach;
  };
}
