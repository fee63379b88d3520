// The outbox, and the stream that brings the server's data while someone is signed in.
import { effect } from "lumenflux/effects";
import { createOutbox } from "lumenflux/outbox";
import type { Card, Push } from "../../shared/protocol.ts";
import { closeStream, openStream } from "../stream.ts";
import { board } from "./board.ts";
import { connection } from "./connection.ts";
import { refreshDetails } from "./details.ts";
import { faults } from "./faults.ts";
import { session } from "./session.ts";
import { whenChanged } from "./when-changed.ts";

/** Only the stream changes the store, so data cannot arrive out of order. To pull is to open a new stream. */
export const outbox = createOutbox([board], {
  confirmBy: "push",
  pull: (): Promise<Card[]> => openStream({ push, faults: faults.actions.set, dropped }),
  onPull(snapshot) {
    board.actions.loaded(snapshot);
    void refreshDetails();
  },
});

export const cards = outbox.view(board);

function push(pushed: Push): void {
  void outbox.receive(() => board.actions.pushed(pushed), { includes: pushed.mutationId });
  void refreshDetails(pushed.cardId);
}

function dropped(): void {
  connection.actions.drop();
  void reconnect();
}

function connect(): void {
  outbox.retry();
  // A stream that fails calls `dropped`, so there is nothing more to do about the error.
  outbox.pull().catch(() => {});
}

const reconnect = effect(connect, { id: "reconnect", debounce: 1000 });

/** Resolves once the edits that an earlier page left unsaved are back. */
export async function startLiveUpdates(): Promise<void> {
  let opened: Promise<void> | undefined;
  whenChanged(session, ({ member, offline }) => {
    reconnect.abort();
    closeStream();
    if (member) opened = outbox.open(`board-${member}`);
    if (member && !offline) connect();
  });
  await opened;
}
