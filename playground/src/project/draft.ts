import { isRecord, messageOf, readProject, type Files } from "./project.ts";

export interface Draft {
  /** What it began as: an example's name, say. */
  title: string;
  /** False while it is an untouched copy of an example or a link, which need not be kept. */
  edited: boolean;
  /** In milliseconds since 1970. */
  savedAt: number;
  files: Files;
}

const VERSION = 1;

export const encodeDraft = ({ title, edited, savedAt, files }: Draft): string =>
  JSON.stringify({ version: VERSION, title, edited, savedAt, files });

/** Throws an error that names the cause if the text is no draft. */
export function decodeDraft(text: string): Draft {
  const damaged = (cause: string): Error => new Error(`The saved draft is damaged. ${cause}`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw damaged("It is not complete JSON.");
  }
  if (!isRecord(value) || typeof value.version !== "number") throw damaged("It has no format version.");
  if (value.version !== VERSION) {
    throw new Error(`The saved draft has format ${value.version}, and this playground reads ${VERSION}.`);
  }
  const { title, edited, savedAt } = value;
  if (typeof title !== "string" || typeof edited !== "boolean" || typeof savedAt !== "number") {
    throw damaged("Its title, edit mark or date is missing.");
  }
  try {
    return { title, edited, savedAt, ...readProject(value) };
  } catch (error) {
    throw damaged(messageOf(error));
  }
}
