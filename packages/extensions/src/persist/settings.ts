// The options of `persist`, checked and with their types erased.
import { invalidOption } from "../shared/errors.js";
import { hasFields } from "../shared/values.js";
import type { Subject } from "./error.js";
import type { PersistStorage, Schema } from "./types.js";

export interface ClassFormat {
  class: { prototype: object };
  save(instance: unknown): unknown;
  load(data: unknown): unknown;
}

export interface Options extends Subject {
  version: number;
  migrate?: (saved: unknown, savedVersion: number) => unknown;
  adopt?: (text: string) => unknown;
  pick?: readonly string[] | ((state: unknown) => unknown);
  collections?: (state: unknown) => readonly unknown[];
  classes?: Readonly<Record<string, ClassFormat>>;
  schema?: Schema<unknown>;
  sync?: boolean;
}

/** From a value to devalue's flat format, and back. */
export interface Serializer {
  stringify(value: unknown): string;
  unflatten(flat: unknown): unknown;
}

export interface Settings extends Options {
  serializer: Serializer;
  /** Whether the storage holds strings as they are, so that no text of its can have been decoded wrongly. */
  isExact: boolean;
}

/** One call's hold on the fields that it picks. Their data stays that key's after the call has ended. */
export interface Claim {
  readonly settings: Settings;
  readonly storage: PersistStorage;
  /** The server's state when it ended, which was that user's too. */
  ended?: { server: object | undefined };
}

export const isVersion = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

export const optionError = (id: string, problem: string): Error =>
  invalidOption(`Store "${id}" cannot persist: ${problem}`);

const isClassFormat = (format: Partial<ClassFormat> | undefined): boolean =>
  !!format?.class?.prototype && typeof format.save === "function" && typeof format.load === "function";

export function checkOptions(options: Options): void {
  const { id, key, version, pick, classes, schema } = options;
  if (typeof key !== "string" || !key) throw optionError(id, "key must be a string, and not empty");
  if (!isVersion(version)) throw optionError(id, `version must be a whole number from 0 up, not ${String(version)}`);
  for (const name of ["migrate", "adopt", "collections"] as const) {
    if (options[name] && typeof options[name] !== "function") throw optionError(id, `${name} must be a function`);
  }
  if (pick && !Array.isArray(pick) && typeof pick !== "function") {
    throw optionError(id, "pick must be an array of field names, or a function");
  }
  if (classes && !(hasFields(classes) && Object.values(classes).every(isClassFormat))) {
    throw optionError(id, "classes must give { class, save, load } for each name");
  }
  if (schema && typeof schema["~standard"]?.validate !== "function") {
    throw optionError(id, "schema must be a Standard Schema, such as one of Zod or Valibot");
  }
}
