import { randomUUID } from "node:crypto";
import { editableFields } from "../shared/protocol.ts";
import type { Card, Change, Details, Member, Patch, Snapshot } from "../shared/protocol.ts";
import { HttpError } from "./http.ts";
import { seed } from "./seed.ts";

const MAX_ACTIVITY = 20;

interface Row extends Details {
  card: Card;
  /** The last write to each field. */
  writes: Map<string, { copy: string; version: number; member: Member }>;
}

const fieldsOf = (patch: Patch) => editableFields.filter((field) => field in patch);

function describe({ title, column, rank }: Patch): string[] {
  const renamed = title ? [`renamed it to “${title}”`] : [];
  if (column) return [...renamed, `moved it to ${column}`];
  return rank ? [...renamed, "reordered it"] : renamed;
}

/** The board, in memory. */
export class Database {
  readonly #rows = new Map<string, Row>();
  #version = 0;

  constructor(cardCount: number) {
    for (const row of seed(cardCount)) this.#rows.set(row.card.id, { ...row, activity: [], writes: new Map() });
  }

  snapshot(): Snapshot {
    return { copy: randomUUID(), version: this.#version, cards: [...this.#rows.values()].map(({ card }) => card) };
  }

  details(id: string): Details {
    const { description, activity } = this.#row(id);
    return { description, activity };
  }

  /** The ids of the cards that have every word in their id, title or description. */
  search(text: string): string[] {
    const words = text.toLowerCase().split(/\s+/);
    const matches = ({ card, description }: Row) => {
      const all = `${card.id} ${card.title} ${description}`.toLowerCase();
      return words.every((word) => all.includes(word));
    };
    return [...this.#rows.values()].filter(matches).map(({ card }) => card.id);
  }

  /** Applies every patch or none, and returns the change to push. */
  save(change: Change, member: Member): Change {
    for (const patch of change.patches) this.#refuseConflict(patch, change);
    const version = ++this.#version;
    for (const patch of change.patches) {
      const row = this.#row(patch.id);
      const entries = describe(patch).map((did) => ({ member, did, at: Date.now() }));
      row.card = { ...row.card, ...patch };
      row.activity = [...entries, ...row.activity].slice(0, MAX_ACTIVITY);
      for (const field of fieldsOf(patch)) row.writes.set(field, { copy: change.copy, version, member });
    }
    return { ...change, version };
  }

  /** Nobody overwrites a value that they have not seen. So an accepted save leaves its author nothing to correct. */
  #refuseConflict(patch: Patch, { copy, version }: Change): void {
    const { writes } = this.#row(patch.id);
    for (const field of fieldsOf(patch)) {
      const last = writes.get(field);
      if (last && last.copy !== copy && last.version > version) {
        throw new HttpError(409, `${last.member} ${field === "title" ? "renamed" : "moved"} ${patch.id} first.`);
      }
    }
  }

  #row(id: string): Row {
    const row = this.#rows.get(id);
    if (!row) throw new HttpError(404, `There is no card ${id}.`);
    return row;
  }
}
