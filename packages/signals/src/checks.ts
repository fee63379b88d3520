// The point at which the `development` entry point is called. That fills it in.
import type { Source } from "lumenflux";

/** `read` follows each read of a source's signal that has not thrown. */
export const checks: { read?: (source: Source, value: unknown) => void } = {};
