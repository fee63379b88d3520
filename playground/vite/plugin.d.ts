import type { Plugin } from "vite";

/** The Vite plugins that a site needs in order to import `@lumenflux/playground`. */
export function playground(): Plugin[];
