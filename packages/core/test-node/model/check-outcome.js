// The rules for what a job shows to views, callers, observers and error handlers.
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { causeOf, oneOf, same } from "./rules.js";
import { idOf } from "./words.js";

export function checkViews({ all, rule, before, after, notifications }) {
  for (const { view } of all("started", "finished")) same(rule("no torn read"), view, before);
  for (const { view } of all("notified", "record")) same(rule("all or nothing"), view, after);
  for (const { view } of all("glimpse")) {
    if (!isDeepStrictEqual(view, before)) same(rule("all or nothing"), view, after);
  }
  const notified = all("notified").map(({ subscriber, state }) => ({ subscriber, state }));
  same(rule("notifications"), notified, notifications);
}

export function checkPromises({ call, all, rule, actions, caught, refusal, rejections }) {
  same(rule("a nested transaction throws into the outer one"), call.caught, caught);
  for (const [id, { part }] of call.promises.entries()) {
    const name = part === undefined ? "transaction() settles" : "dispatch() settles";
    const takenBack = part !== undefined && !actions.some((action) => action.part === part);
    const allowed = takenBack ? [...caught, refusal] : rejections;
    const [outcome, ...surplus] = all("resolved", "rejected").filter((entry) => entry.id === id);
    same(rule(name), [outcome?.kind, surplus], [allowed.length ? "rejected" : "resolved", []]);
    if (allowed.length) oneOf(rule("errors"), causeOf(outcome.error), allowed);
    if (takenBack) continue;
    same(rule(`${name} last`), all("finished", "notified", outcome.kind).findLast(isFor(id)), outcome);
  }
}

const isFor = (id) => (entry) => (entry.id ?? id) === id;

export function checkSynchronous({ call, all, rule, turns, after }) {
  if (!call.onIdle || turns.some(({ ran }) => ran.some(({ async }) => async))) return;
  const last = all("started", "notified", "returned").at(-1);
  same(rule("synchronous"), last.kind, "returned");
  if (!last.sentMore) same(rule("synchronous"), last.view, after);
}

export function checkRecords({ program, all, rule, item, steps, participants, causes, after }) {
  const isTransaction = item.kind === "transaction";
  if (!program.observed || (!isTransaction && steps.length && !participants.length)) return;
  const isReady = (store) => program.stores[store].init !== "rejects";
  const readyIds = [...program.stores.keys()].filter(isReady).map(idOf);
  const ready = (stores) => stores.filter(({ id }) => readyIds.includes(id));

  const records = all("record").map(({ record }) => ({
    failed: record.failed,
    states: ready(record.stores).map(({ id, after }) => [id, after]),
    steps: record.steps?.map(({ type, payload, stores }) => [type, payload.part, ready(stores).map(({ id }) => id)]),
  }));
  const idsIn = (turns) => turns.map(({ store }) => idOf(store)).filter((id) => readyIds.includes(id));
  const expected = {
    failed: !!causes.length,
    states: participants.filter(isReady).map((store) => [idOf(store), after[store]]),
    steps: isTransaction ? steps.map(({ action, turns }) => [action.type, action.part, idsIn(turns)]) : undefined,
  };
  same(rule("records"), records, steps.length ? [expected] : []);
  const type = isTransaction ? item.named && "checkout" : item.type;
  if (type && steps.length) same(rule("records"), all("record")[0].record.type, type);
}

export function checkErrors({ call, all, rule, steps, causes, reports }) {
  const errors = all("error");
  if (!causes.length) {
    const actual = errors.map(({ owner, error }) => `${owner}: ${causeOf(error)}`);
    return same(rule("errors"), actual.sort(), reports.toSorted());
  }
  for (const { error } of errors) oneOf(rule("errors"), causeOf(error), causes);
  assert.ok(errors.length || causes.includes("init-failed"), rule("errors: none was reported"));

  const { turns } = steps.at(-1);
  const owners = errors.map(({ owner }) => owner);
  const failed = turns.filter(({ own, ran }) => own.length && ran.length).map(({ store }) => idOf(store));
  const unreported = failed.filter((id) => !owners.includes(id));
  if (!call.timedOut) same(rule("errors, one for each store that throws"), unreported, []);

  const once = rule("errors, once and under the store that threw");
  same(once, owners, [...new Set(owners)]);
  same(once, new Set(errors.map(({ error }) => error)).size, errors.length);
  for (const { owner, error } of errors) {
    const turn = turns.find(({ store }) => idOf(store) === owner);
    // Which store closes a ring, and which is late, is up to the schedule.
    oneOf(once, causeOf(error), turn ? [...turn.own, "circular-wait", "timeout"] : []);
  }
}
