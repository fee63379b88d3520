/** A short fingerprint of a text, to tell whether it has changed: its length, and its 32-bit FNV-1a hash. */
export function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return `${text.length.toString(36)}-${(hash >>> 0).toString(36)}`;
}

/** `null` stands for an empty key. */
export const digestOfStored = (text: string | null): string | null => (text === null ? null : digest(text));
