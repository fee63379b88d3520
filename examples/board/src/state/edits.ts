// Every edit is a mutation. It shows at once, and the outbox sends it until the server accepts or refuses it.
import { createHistory } from "lumenflux/history";
import type { Card, Column } from "../../shared/protocol.ts";
import { send } from "../api.ts";
import { board } from "./board.ts";
import { outbox } from "./live.ts";
import { topRank } from "./order.ts";

/** A step is named after its mutation, unless the user knows it by another word. */
const labels: Record<string, string> = { remove: "delete", "@revert": "restore" };

export const edits = createHistory([outbox], { label: ({ type }) => labels[type] });
export type Step = Parameters<typeof edits.revert>[0];

export const rename = outbox.mutation("rename", {
  apply: board.actions.rename,
  send: send("rename"),
  undo({ card, title }) {
    return () => void rename({ card: { ...card, title }, title: card.title });
  },
});

const move = outbox.mutation("move", {
  apply: board.actions.move,
  send: send("move"),
  undo({ card, column, rank }) {
    return () => void move({ card: { ...card, column, rank }, column: card.column, rank: card.rank });
  },
});

export function moveTo(card: Card, column: Column, rank = topRank()): void {
  if (column !== card.column || rank !== card.rank) void move({ card, column, rank });
}

/** Adds a new card, or brings back a deleted one. */
const add = outbox.mutation("add", {
  apply: board.actions.add,
  send: send("add"),
  undo: (input) => () => void remove(input),
});

export function create(fields: Pick<Card, "title" | "column" | "label" | "owner">): void {
  void add({ card: { ...fields, id: crypto.randomUUID(), number: null, version: 0, votes: 0, rank: topRank() } });
}

export const remove = outbox.mutation("remove", {
  apply: board.actions.remove,
  send: send("remove"),
  undo: (input) => () => void add(input),
});

export const vote = outbox.mutation("vote", {
  apply: board.actions.vote,
  send: send("vote"),
  undo({ card, by }) {
    return () => void vote({ card, by: by > 0 ? -1 : 1 });
  },
});
