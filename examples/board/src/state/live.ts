// Keeps the board equal to the server's while someone is signed in.
import { effect } from "lumenflux/effects";
import type { Change, Member, Snapshot } from "../../shared/protocol.ts";
import * as api from "../api.ts";
import { board } from "./board.ts";
import { connection } from "./connection.ts";
import { refreshDetails } from "./details.ts";
import { edit } from "./edits.ts";
import { faults } from "./faults.ts";
import { session } from "./session.ts";
import { whenChanged } from "./when-changed.ts";

/** The stream is an effect that never ends, so the next call closes it, and so does signing out. */
const stream = effect(
  (member: Member, { signal }) =>
    new Promise<never>(() => {
      api.listen(member, { snapshot, change, faults: faults.actions.set, dropped: connection.actions.drop }, signal);
    }),
  { id: "stream" },
);

const isSaving = () => edit.getSnapshot().status === "pending";

function snapshot(fresh: Snapshot): void {
  if (isSaving()) {
    // It would wipe out the edits that are on their way. Another is fetched once they have arrived.
    stream.abort();
    connection.actions.markStale();
  } else {
    board.actions.loaded(fresh);
    void refreshDetails();
  }
}

function change(pushed: Change): void {
  // This copy shows its own edits already, and perhaps later ones that the echo would overwrite.
  if (pushed.copy !== board.getState().copy) board.actions.pushed(pushed);
  for (const { id } of pushed.patches) void refreshDetails(id);
}

function connect(): void {
  const { member } = session.getState();
  if (member) void stream(member);
}

export function startLiveUpdates(): void {
  whenChanged(session, connect);
  edit.subscribeTo.All(({ status }) => {
    // "idle" comes from a sign-out.
    const savesHaveEnded = status === "success" || status === "error";
    if (savesHaveEnded && connection.getState().stale) connect();
  });
}
