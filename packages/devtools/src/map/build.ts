// The map's graph: the dispatcher's wiring, and all that the log has seen. Only the log knows of waits, of a class
// store's events and of actions that nothing handles, and for a trace or an earlier Lumenflux it is all there is.
import type { Cycle, StoreRun, TurnRun } from "../trace/cycle.js";
import type { SurveyedStore, Wiring } from "../wiring/survey.js";
import { GraphBuilder, edgesBy, idOf, only, type Graph, type MapEdge, type MapNode } from "./graph.js";

/** Is told of each node and edge that a cycle went through. */
type Visit = <Part extends MapNode | MapEdge>(part: Part) => Part;

const pass: Visit = (part) => part;
const light: Visit = (part) => Object.assign(part, { isLit: true });

/** With `localActions`, a type is the store's id and the handler's name. */
const isOwn = (store: string, type: string, handler: string): boolean =>
  handler.split(", ").some((name) => type === name || type === `${store}-${name}`);

/** A `dispatchHandler` has no type, and one node stands for all that it gets. */
function addHandler(builder: GraphBuilder, store: MapNode, type: string | undefined, handler: string): MapEdge {
  if (type === undefined) {
    return builder.edge(builder.add({ id: idOf("any", ""), kind: "action", name: "any other action" }), store);
  }
  const kind = isOwn(store.name, type, handler) ? "leads" : "follows";
  return builder.edge(builder.node("action", type), store, kind, handler);
}

function addStore(builder: GraphBuilder, { id, actions, events, elements, callbacks }: SurveyedStore): void {
  const store = builder.node("store", id);
  const fires = (event: string): MapNode => builder.edge(store, builder.node("event", event, id)).to;
  const followers = new Set(
    actions.flatMap(({ type, handler }) => (type === undefined || isOwn(id, type, handler) ? [] : handler.split(", "))),
  );
  for (const { type, handler } of actions) {
    // A handler that follows another action is seldom sent under its own name. The log adds that if it is.
    const isSpare = type !== undefined && followers.has(handler) && isOwn(id, type, handler);
    if (!isSpare) addHandler(builder, store, type, handler);
  }
  events.forEach(fires);
  for (const { name, events } of elements) {
    for (const event of events) builder.edge(fires(event), builder.node("element", name));
  }
  for (const event of callbacks)
    builder.edge(fires(event), builder.node("callbacks", "", id)).to.count = callbacks.length;
}

function addStep(builder: GraphBuilder, type: string, turns: readonly TurnRun[], visit: Visit): void {
  visit(builder.node("action", type));
  for (const { id, handler, waits } of turns) {
    const store = builder.node("store", id);
    visit(visit(addHandler(builder, store, handler === "dispatchHandler" ? undefined : type, handler)).from);
    for (const awaited of waits.flatMap(({ ids }) => ids)) {
      visit(builder.edge(store, builder.node("store", awaited), "waits"));
    }
  }
}

function addOutcome(builder: GraphBuilder, { id, events, elements }: StoreRun, visit: Visit): void {
  const store = visit(builder.node("store", id));
  const fires = (event: string): MapNode => visit(visit(builder.edge(store, builder.node("event", event, id))).to);
  events.forEach(fires);
  for (const { name, events, count, updated } of elements) {
    const element = builder.node("element", name);
    const reach = updated ? visit : pass;
    reach(element).count = count;
    for (const event of events) reach(builder.edge(fires(event), element));
  }
}

function addCycle(builder: GraphBuilder, { origin, type, stores, transaction }: Cycle, visit: Visit): void {
  // Any other origin would be a node that leads to every store, and tells nothing about the application.
  const steps = transaction?.steps.filter(({ number }) => number <= transaction.ran) ?? [{ type, stores }];
  if (origin === "action") for (const step of steps) addStep(builder, step.type, step.stores, visit);
  for (const store of stores) addOutcome(builder, store, visit);
}

/** The wiring has the last word on what is there now, and in what number. */
function markPresent({ nodes }: Graph, { stores, elements }: Wiring): void {
  const ids = new Set(stores.map(({ id }) => id));
  const counts = new Map(elements.map(({ name, count }) => [name, count]));
  for (const node of nodes) {
    if (node.kind === "store") node.isGone = !ids.has(node.name);
    if (node.kind === "element") Object.assign(node, { isGone: !counts.has(node.name), count: counts.get(node.name) });
  }
}

/** `shown` is the cycle whose path is lit. */
export function buildGraph(
  wiring: Wiring | undefined,
  cycles: readonly Cycle[],
  shown: Cycle | undefined,
): Graph & { isCut: boolean } {
  const builder = new GraphBuilder();
  for (const store of wiring?.stores ?? []) addStore(builder, store);
  for (const cycle of cycles) if (!builder.isSpent) addCycle(builder, cycle, pass);
  if (shown) addCycle(builder, shown, light);
  for (const { id, failed } of shown?.stores ?? []) builder.node("store", id).isCulprit = failed;

  const { graph } = builder;
  const isCut = builder.isCut || builder.isSpent;
  if (wiring) markPresent(graph, wiring);
  for (const edge of graph.edges) if (edge.to.kind === "callbacks" && edge.from.isLit) light(light(edge).to);
  // Every store fires `All`, which is worth a node only where something listens.
  const leaving = edgesBy("from", graph.edges);
  return { ...only(graph, (node) => node.kind !== "event" || node.name !== "All" || leaving(node).length), isCut };
}
