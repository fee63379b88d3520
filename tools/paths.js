import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The repository's root folder. */
export const root = fileURLToPath(new URL("..", import.meta.url));

/** A file of an installed package. */
export const installed = (path) => join(root, "node_modules", path);

/** The supported compilers. Each is called by its path, because `.bin/tsc` may be any one of them. */
export const compilers = {
  5.9: installed("typescript-5/bin/tsc"),
  6: installed("typescript/bin/tsc"),
  7: installed("typescript-7/bin/tsc"),
};
