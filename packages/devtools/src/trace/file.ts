import { extentOf } from "../values/extent.js";
import type { Cycle } from "./cycle.js";
import { decode } from "./decode.js";
import { encode, type Encoder } from "./encode.js";
import { Fields, TraceError } from "./fields.js";
import { withNeededDiffs } from "./needed-diffs.js";
import { toWritten } from "./origin.js";

const FORMAT = "lumenflux-trace";
const VERSION = 7;
const MAX_MEGABYTES = 20;
const MAX_BYTES = MAX_MEGABYTES * 2 ** 20;

const hasCollection = ({ values: { payload, error, states, stepPayloads } }: Cycle): boolean =>
  [payload, error, ...stepPayloads, ...states.flatMap(({ before, after }) => [before, after])].some(
    (value) => extentOf(value).hasCollection,
  );

/** What each version adds to a cycle, newest first. An older reader would drop it, and then fail the checksum. */
const ADDITIONS: { version: number; name: string; isIn: (cycle: Cycle) => boolean }[] = [
  { version: 7, name: "a mutation", isIn: ({ outboxes }) => !!outboxes },
  { version: 6, name: "a Collection", isIn: hasCollection },
  { version: 5, name: "elements", isIn: ({ stores }) => stores.some(({ elements }) => elements.length) },
  { version: 4, name: "a diff", isIn: ({ values }) => values.states.some(({ diff }) => diff) },
  { version: 4, name: "a take-back's link", isIn: ({ takesBack }) => !!takesBack },
  { version: 3, name: "an origin", isIn: ({ origin }) => !!toWritten(origin).origin },
  { version: 2, name: "a transaction", isIn: ({ transaction }) => !!transaction },
];

const newestAdditionIn = (cycles: readonly Cycle[]): (typeof ADDITIONS)[number] | undefined =>
  ADDITIONS.find(({ isIn }) => cycles.some(isIn));

/** The lowest version that holds these cycles, so that older panels open all that they can. */
const versionFor = (cycles: readonly Cycle[]): number => newestAdditionIn(cycles)?.version ?? 1;

/** FNV-1a of the content as we write it, so that indentation, line ends and the order of keys do not count. */
function checksumOf(content: Encoder): string {
  const text = content.toText({});
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

function writeNewest(cycles: readonly Cycle[]): { file: Blob; count: number } {
  const content = encode(cycles);
  const text = content.toText({ format: FORMAT, version: versionFor(cycles), checksum: checksumOf(content) });
  const file = new Blob([text], { type: "application/json" });
  if (file.size <= MAX_BYTES) return { file, count: cycles.length };
  const fitting = Math.floor((cycles.length * 0.95 * MAX_BYTES) / file.size);
  return writeNewest(cycles.slice(cycles.length - fitting));
}

/** A file of the newest cycles that fit within what `readTrace` takes, and how many those are. */
export const writeTrace = (cycles: readonly Cycle[]): { file: Blob; count: number } =>
  writeNewest(withNeededDiffs(cycles));

/** A trace starts with ASCII, so without a byte-order mark a zero byte still gives UTF-16 away. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : "utf-8";
}

function toText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).trim();
  } catch {
    throw new TraceError("It is not valid UTF-8 or UTF-16 text: it is cut short, in another encoding, or not text.");
  }
}

function parse(text: string): unknown {
  if (!text) throw new TraceError("It is empty.");
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!text.includes(FORMAT)) throw new TraceError("It is not a Lumenflux trace: it is not JSON.");
    throw new TraceError(`It is damaged or cut short: its JSON is not valid (${(error as Error).message}).`);
  }
}

/** Rejects with a `TraceError` that names the cause. */
export async function readTrace(file: Blob): Promise<Cycle[]> {
  if (file.size > MAX_BYTES) {
    const megabytes = Math.ceil((file.size / 2 ** 20) * 10) / 10;
    throw new TraceError(`It is ${megabytes} MB, and a trace can be at most ${MAX_MEGABYTES} MB.`);
  }
  const data = parse(toText(new Uint8Array(await file.arrayBuffer())));
  const { format, version, checksum } = (data ?? {}) as Record<string, unknown>;
  if (format !== FORMAT) throw new TraceError(`It is not a Lumenflux trace: it has no "format": "${FORMAT}".`);
  if (typeof version === "number" && version > VERSION) {
    throw new TraceError(`It has format version ${version}, and this panel reads up to ${VERSION}. Update Lumenflux.`);
  }
  let cycles: Cycle[];
  try {
    const fields = new Fields(data);
    const declared = fields.oneOf("version", [1, 2, 3, 4, 5, 6, VERSION]);
    cycles = decode(fields);
    const needed = newestAdditionIn(cycles);
    if (needed && declared < needed.version)
      fields.refuse("version", `${needed.version}, as the file holds ${needed.name}`);
  } catch (error) {
    throw new TraceError(`It is damaged: ${(error as Error).message}.`);
  }
  if (checksum !== undefined && checksum !== checksumOf(encode(cycles))) {
    throw new TraceError(
      'It is damaged or edited: its checksum does not match. To open it anyway, remove its "checksum" field.',
    );
  }
  return cycles;
}
