import { sharedUnder } from "../../../common/dist/global.js";
import { SHARED } from "../../../common/dist/keys.js";
import type { Shared } from "../types/copy.js";

let known: Shared | undefined;

/** What all copies of Lumenflux on a page have in common. */
export const shared = (): Shared => (known ??= sharedUnder<Shared>(SHARED, { copies: new Set() }));
