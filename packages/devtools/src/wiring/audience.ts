import type { CycleRecord, Dispatcher } from "lumenflux";
import type { Viewer } from "../../../common/dist/keys.js";
import { MAX_AUDIENCES, toName, type Audience, type Reached } from "../trace/cycle.js";
import { ownersOf, viewersOf, wiringOf, type Owner } from "./owners.js";

interface Member {
  viewer: Viewer;
  events: string[];
  isUpdated?: boolean;
}

/** A view that names its events subscribes to `All` as well, but only for states that no action made. */
export const eventsAskedFor = (events: string[]): string[] =>
  events.some((event) => event !== "All") ? events.filter((event) => event !== "All") : ["All"];

/** Groups viewers by the name of their element, and counts an element once however many of them it has. */
export function toAudiences(members: Member[]): Reached[] {
  const owners = ownersOf(members.map(({ viewer }) => viewer));
  const groups = new Map<string, { events: Set<string>; all: Set<Owner>; updated: Set<Owner> }>();
  for (const [index, { events, isUpdated }] of members.entries()) {
    const owner = owners[index]!;
    const group = groups.get(owner.name) ?? { events: new Set(), all: new Set(), updated: new Set() };
    groups.set(owner.name, group);
    for (const event of events) group.events.add(event);
    group.all.add(owner);
    if (isUpdated) group.updated.add(owner);
  }
  return [...groups].map(([name, { events, all, updated }]) => ({
    name,
    events: [...events].map(toName),
    count: all.size,
    updated: updated.size,
  }));
}

export const withoutUpdates = ({ name, events, count }: Reached): Audience => ({ name, events, count });

/** Returns a function that, once the store's subscribers have run, gives the elements that its events reached. */
function watchStore(viewers: Map<Viewer, string[]>, fired: string[]): () => Reached[] {
  const before = [...viewers].map(([viewer, events]) => ({ viewer, events, updates: viewer.updates }));
  return () => {
    const members = before.flatMap(({ viewer, events, updates }) => {
      const heard = eventsAskedFor(events).filter((event) => fired.includes(event));
      const isUpdated = viewer.updates !== updates;
      return heard.length || isUpdated ? { viewer, events: heard.length ? heard : ["All"], isUpdated } : [];
    });
    return toAudiences(members).slice(0, MAX_AUDIENCES);
  };
}

/** The elements that a cycle reached, by store id. */
export type Reach = () => ReadonlyMap<string, Reached[]>;

/**
 * Call it with a cycle's record, which comes before the subscribers run, and call the result after them and before
 * the next cycle. It gives the same from then on. There is none if no element listens.
 */
export function watchReach(dispatcher: Dispatcher, { stores }: CycleRecord): Reach | undefined {
  const heard = stores.filter(({ subscribers }) => subscribers);
  const watches = heard.flatMap(({ id, events }) => {
    const [wiring] = wiringOf(dispatcher, [id]) ?? [];
    const viewers = wiring && viewersOf(wiring);
    return viewers?.size ? { id, end: watchStore(viewers, events) } : [];
  });
  let reach: Map<string, Reached[]> | undefined;
  // The list is emptied, or the log would keep the elements alive.
  return watches.length ? () => (reach ??= new Map(watches.splice(0).map(({ id, end }) => [id, end()]))) : undefined;
}
