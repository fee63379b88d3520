// What the page and the server say to each other. Whoever receives a message checks it against its schema.
import { generateKeyBetween } from "fractional-indexing";
import * as v from "valibot";

export const MAX_TEXT = 120;

export const Member = v.picklist(["Ada", "Grace", "Linus", "Mei"]);
export const Column = v.picklist(["Backlog", "Planned", "In progress", "Done"]);
export const Label = v.picklist(["Bug", "Feature", "Design", "Chore"]);

const Title = v.pipe(
  v.string(),
  v.maxLength(MAX_TEXT, `A title has at most ${MAX_TEXT} characters`),
  v.regex(/\S/, "A title cannot be blank"),
);

/** Cards sort by rank, and between two ranks there is always another, so a move changes only the card that moves. */
const Rank = v.pipe(v.string(), v.maxLength(1000), v.check(isRank, "This is not a rank"));

function isRank(text: string): boolean {
  try {
    return /^[\da-z]+$/i.test(text) && generateKeyBetween(text, null) > text;
  } catch {
    return false;
  }
}

const Editable = v.object({ title: Title, column: Column, rank: Rank });
export const editableFields = v.keyof(Editable).options;

export const Card = v.object({ id: v.string(), label: Label, owner: Member, ...Editable.entries });

/** Only the fields that changed, so that one person can rename a card while another moves it. */
export const Patch = v.strictObject({
  id: v.string(),
  title: v.exactOptional(Title),
  column: v.exactOptional(Column),
  rank: v.exactOptional(Rank),
});

/** Counts the saves that the server has accepted. */
const Version = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

/** Names one download of the board. Saves carry it, so a page knows its own when the stream repeats them. */
const Copy = v.pipe(v.string(), v.uuid());

/** The first event of every stream. */
export const Snapshot = v.object({ copy: Copy, version: Version, cards: v.array(Card) });

/** Patches to a copy of the board. In a save, `version` is the last that its author had seen; in a push, the new one. */
export const Change = v.object({ copy: Copy, version: Version, patches: v.pipe(v.array(Patch), v.nonEmpty()) });

export const Details = v.object({
  description: v.string(),
  activity: v.array(v.object({ member: Member, did: v.string(), at: v.number() })),
});

export const Matches = v.array(v.string());
export const Faults = v.strictObject({ slow: v.boolean(), refuse: v.boolean() });
export const Problem = v.object({ error: v.string() });

export type Member = v.InferOutput<typeof Member>;
export type Column = v.InferOutput<typeof Column>;
export type Label = v.InferOutput<typeof Label>;
export type Card = v.InferOutput<typeof Card>;
export type Patch = v.InferOutput<typeof Patch>;
export type Snapshot = v.InferOutput<typeof Snapshot>;
export type Change = v.InferOutput<typeof Change>;
export type Details = v.InferOutput<typeof Details>;
export type Faults = v.InferOutput<typeof Faults>;
