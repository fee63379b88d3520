// A share link's fragment is `project=<version>.<length of data>.<checksum of data>.<data>`.
import { Inflate, deflateSync, strToU8 } from "fflate";
import { checksum, messageOf, readProject, type Project } from "./project.ts";

export type { Project };

const PREFIX = "project=";
const VERSION = "1";
const MAX_BYTES = 1_000_000;

/** Deflate expands at most about a thousandfold, so a step of this size cannot overshoot the limit by much. */
const INFLATE_STEP = 1024;

const damaged = (): Error => new Error("This link is damaged: part of it was changed. Ask for it again.");
const truncated = (): Error => new Error("This link is cut short: its end is missing. Copy the whole link again.");
const tooLarge = (): Error => new Error("This link expands to more than 1 MB, which is the limit for a project.");

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

const fromBase64Url = (text: string): Uint8Array =>
  Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (character) => character.charCodeAt(0));

/** The JSON value in `data`, or `undefined` as soon as it proves too large. */
function expand(data: string): unknown {
  const bytes = fromBase64Url(data);
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  const inflate = new Inflate((chunk, last) => {
    size += chunk.length;
    text += decoder.decode(chunk, { stream: !last });
  });
  for (let start = 0; start < bytes.length; start += INFLATE_STEP) {
    inflate.push(bytes.subarray(start, start + INFLATE_STEP), start + INFLATE_STEP >= bytes.length);
    if (size > MAX_BYTES) return undefined;
  }
  return JSON.parse(text);
}

/** The URL fragment, without its `#`, that opens this project in the playground. */
export function encodeProject(project: Project): string {
  const bytes = strToU8(JSON.stringify(readProject(project)));
  if (bytes.length > MAX_BYTES)
    throw new Error("This project is over 1 MB, too large for a link. Download it instead.");
  const data = toBase64Url(deflateSync(bytes, { level: 9 }));
  return PREFIX + [VERSION, data.length, checksum(data), data].join(".");
}

/**
 * Takes back what chat and mail programs do to a link: percent-encoding, perhaps several times over, an HTML entity
 * for the `=`, a backslash before `_` or `-`, and line breaks. None of those characters is in a link as it was made.
 */
const mend = (fragment: string): string =>
  fragment
    .replace(/%(?:25)*([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/&(?:amp;)*(?:#61|#x3d|equals);/i, "=")
    .replace(/^#+|[\s\\]/g, "");

/**
 * The project in a URL fragment, given with or without its `#`, or `undefined` if the fragment is no share link.
 * Throws an error that names the cause if it is one and cannot be read.
 */
export function decodeProject(fragment: string): Project | undefined {
  const text = mend(fragment.slice(0, 3 * MAX_BYTES));
  if (!text.startsWith(PREFIX)) return undefined;
  // Deflate never makes a project of the greatest size this long.
  if (text.length > 2 * MAX_BYTES) throw tooLarge();
  const [version = "", length = "", sum, rest] = text.slice(PREFIX.length).split(".");
  if (/^\d{1,4}$/.test(version) && Number(version) > Number(VERSION)) {
    throw new Error(`This link has format ${version}, which needs a newer playground. This one reads ${VERSION}.`);
  }
  if (rest === undefined || rest.length < Number(length)) throw truncated();
  // A link that was pasted from a sentence may have picked up its punctuation.
  const data = rest.slice(0, Number(length));
  if (version !== VERSION || checksum(data) !== sum) throw damaged();

  let value: unknown;
  try {
    value = expand(data);
  } catch {
    throw damaged();
  }
  if (value === undefined) throw tooLarge();
  try {
    return readProject(value);
  } catch (error) {
    throw new Error(`This link holds no valid project. ${messageOf(error)}`, { cause: error });
  }
}
