import { effect } from "lumenflux/effects";
import { createHistory } from "lumenflux/history";
import type { Patch } from "../../shared/protocol.ts";
import * as api from "../api.ts";
import { board, type Cards } from "./board.ts";
import { connection } from "./connection.ts";
import { notice } from "./notice.ts";

export const edits = createHistory([board], { ignore: [board.actions.loaded, board.actions.pushed] });

/**
 * Makes an edit at once, and saves it after those before it. If the save fails, the library takes the edit back.
 *
 * @example
 * edit(() => board.actions.rename({ id, title }));
 * edit(edits.undo);
 */
export const edit = effect(
  async (_send: () => void, { signal, changeTo }) => {
    const { before, after } = changeTo(board);
    const patches = patchesBetween(before.cards, after.cards);
    if (!patches.length) return;
    try {
      await api.save({ copy: before.copy, version: before.version, patches }, signal);
    } catch (error) {
      // A save without an answer may have landed, and a push that crossed this one may have set the very same value.
      const crossed = board.getState().version !== before.version;
      const plainRefusal = error instanceof api.Refusal && !error.conflict && !crossed;
      if (!plainRefusal && !signal.aborted) connection.actions.markStale();
      throw error;
    }
  },
  {
    id: "edit",
    optimistic: (send) => send(),
    onError: (error) => notice.actions.show(`${api.reasonFor(error)} Your change was taken back.`),
  },
);

function patchesBetween(before: Cards, after: Cards): Patch[] {
  return [...after.values()].flatMap((card) => {
    const old = before.get(card.id);
    if (card === old) return [];
    const fields = {
      ...(card.title !== old?.title && { title: card.title }),
      ...(card.column !== old?.column && { column: card.column }),
      ...(card.rank !== old?.rank && { rank: card.rank }),
    };
    return Object.keys(fields).length ? [{ id: card.id, ...fields }] : [];
  });
}
