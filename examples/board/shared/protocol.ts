// What the page and the server say to each other. Whoever receives a message checks it against its schema.
import { generateKeyBetween } from "fractional-indexing";
import * as v from "valibot";

export const MAX_TEXT = 120;

/** An open stream carries an event at least this often, so that the page can tell a quiet one from a stalled one. */
export const HEARTBEAT_MS = 5000;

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

const Id = v.pipe(v.string(), v.nonEmpty(), v.maxLength(MAX_TEXT));
const Count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

export const Card = v.object({
  /** The page that creates a card chooses its id, so that further edits can name the card before the server has it. */
  id: Id,
  /** The server numbers the cards. A new one has `null` until then. */
  number: v.nullable(Count),
  /** The server raises it with each change. */
  version: Count,
  title: Title,
  column: Column,
  rank: v.string(),
  label: Label,
  owner: Member,
  votes: v.number(),
});

/** What people call a card. */
export const keyOf = ({ number }: Pick<Card, "number">) => (number ? `TEA-${number}` : "New card");

const mutation = <const Name extends string, Input extends v.ObjectEntries>(name: Name, input: Input) =>
  v.object({ id: Id, name: v.literal(name), input: v.strictObject(input) });

/** Each input has the card as its author saw it. The server finds conflicts by that, and a notice names the card. */
export const Mutation = v.variant("name", [
  mutation("rename", { card: Card, title: Title }),
  mutation("move", { card: Card, column: Column, rank: Rank }),
  mutation("add", { card: v.object({ ...Card.entries, rank: Rank }) }),
  mutation("remove", { card: Card }),
  mutation("vote", { card: Card, by: v.picklist([1, -1]) }),
]);

/** The first event of every stream. */
export const Snapshot = v.array(Card);

/** What an accepted mutation has made of a card. `card` is `null` if it is deleted. */
export const Push = v.object({ mutationId: Id, cardId: Id, card: v.nullable(Card) });

export const Details = v.object({
  description: v.string(),
  activity: v.array(v.object({ member: Member, did: v.string(), at: v.number() })),
});

export const wordsOf = (text: string) => text.toLowerCase().match(/\S+/g) ?? [];

/** For each word of a search, the ids of the cards that have it in their description. */
export const Matches = v.array(v.array(Id));
export const Faults = v.strictObject({ slow: v.boolean(), refuse: v.boolean() });
export const Problem = v.object({ error: v.string() });

export type Member = v.InferOutput<typeof Member>;
export type Column = v.InferOutput<typeof Column>;
export type Label = v.InferOutput<typeof Label>;
export type Card = v.InferOutput<typeof Card>;
export type Mutation = v.InferOutput<typeof Mutation>;
export type Input<Name extends Mutation["name"]> = Extract<Mutation, { name: Name }>["input"];
export type Push = v.InferOutput<typeof Push>;
export type Details = v.InferOutput<typeof Details>;
export type Faults = v.InferOutput<typeof Faults>;
