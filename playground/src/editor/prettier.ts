// Loaded with the first use of the Format button.
import type { CursorResult, Plugin } from "prettier";
import * as babel from "prettier/plugins/babel";
import * as estree from "prettier/plugins/estree";
import * as html from "prettier/plugins/html";
import * as postcss from "prettier/plugins/postcss";
import { formatWithCursor } from "prettier/standalone";
import settings from "../../examples/.prettierrc.json" with { type: "json" };
import { isScript } from "../project/project.ts";

const plugins = [babel, estree, html, postcss] as Plugin[];

/** Formats any file of a project, the `html` and `css` templates of a script included. */
export function format(filepath: string, text: string, cursorOffset: number): Promise<CursorResult> {
  // Prettier's default parser for TypeScript is a second copy of the compiler.
  const parser = isScript(filepath) ? { parser: "babel-ts" } : {};
  return formatWithCursor(text, { ...settings, ...parser, filepath, plugins, cursorOffset, endOfLine: "auto" });
}
