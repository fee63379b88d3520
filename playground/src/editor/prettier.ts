// Loaded with the first use of the Format button.
import type { CursorResult, Plugin } from "prettier";
import * as estree from "prettier/plugins/estree";
import * as html from "prettier/plugins/html";
import * as postcss from "prettier/plugins/postcss";
import * as typescript from "prettier/plugins/typescript";
import { formatWithCursor } from "prettier/standalone";
import settings from "../../examples/.prettierrc.json" with { type: "json" };
import { isData } from "../project/project.ts";

/** Formats any file of a project, the `html` and `css` templates of a script included. */
export async function format(filepath: string, text: string, cursorOffset: number): Promise<CursorResult> {
  const json = isData(filepath) ? [await import("prettier/plugins/babel")] : [];
  const plugins = [estree, typescript, html, postcss, ...json] as Plugin[];
  return formatWithCursor(text, { ...settings, filepath, plugins, cursorOffset, endOfLine: "auto" });
}
