// Finds the rows of the errors page that a query is about. The site's index cannot: it needs every word of a query
// to be on the page, and a real message holds the user's own names.
//
//   The query   cart: Error: Store "cart" in "add" timed out after 500 ms
//   matches     Store "…" in "…" timed out after … ms

export interface ErrorRow {
  id: string;
  /** In the code and in the messages, `…` stands for any text. */
  code: string;
  messages: string[];
  text: string;
}

/** Fewer words than this are a topic to search for, and not a part of a message. */
const WORDS_IN_A_PART = 3;

const normalize = (text: string): string => text.toLowerCase().replace(/[“”]/g, '"').replace(/\s+/g, " ").trim();
const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
const fixedLength = (pattern: string): number => pattern.replaceAll("…", "").length;

const patternOf = (message: string): RegExp =>
  new RegExp(escape(message).replaceAll('"…"', '"[^"]*"').replace(/^…/, "").replaceAll("…", ".*"));

/** How well a row matches: the kind of match first, then what decides within that kind. Higher is better. */
type Rank = [kind: number, position: number, length: number];

const KIND = { partOfMessage: 1, code: 2, message: 3 };

const byRank = (one: Rank, other: Rank): number => other[0] - one[0] || other[1] - one[1] || other[2] - one[2];

/** An error may quote its cause, so the message that begins first is the error's own. */
function rankMessage(message: string, query: string): Rank | undefined {
  const match = patternOf(message).exec(query);
  if (match) return [KIND.message, -match.index, fixedLength(message)];
  const isPart = query.split(" ").length >= WORDS_IN_A_PART && message.includes(query.replace(/"[^"]*"/g, '"…"'));
  return isPart ? [KIND.partOfMessage, 0, 0] : undefined;
}

/** A code of one word, such as `timeout`, is an ordinary word too. It counts only alone, in quotes or in brackets. */
function rankCode(code: string, query: string): Rank | undefined {
  const name = code.replace("…", "[a-z-]+");
  const pattern = code.includes("-") ? `(?<![\\w-])${name}(?![\\w-])` : `^${name}$|["'\`(]${name}["'\`)]`;
  return new RegExp(pattern).test(query) ? [KIND.code, 0, fixedLength(code)] : undefined;
}

/** The rows that match, best first. */
export function findErrorRows(rows: ErrorRow[], text: string): ErrorRow[] {
  const query = normalize(text);
  // A warning names its own code, so no other row is a candidate.
  const warned = /lumenflux \(([\w-]+)\)/.exec(query)?.[1];
  const matches = rows
    .filter(({ code }) => !warned || rankCode(code, warned))
    .flatMap((row) => {
      const ranks = [rankCode(row.code, query), ...row.messages.map((one) => rankMessage(normalize(one), query))];
      const [rank] = ranks.filter((rank) => rank !== undefined).sort(byRank);
      return rank ? [{ row, rank }] : [];
    })
    .sort((one, other) => byRank(one.rank, other.rank));
  return matches.filter(({ rank }) => rank[0] === matches[0]!.rank[0]).map(({ row }) => row);
}
