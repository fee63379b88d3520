// The editor's colours. The type view has the same ones, in styles/base.css.
import type { editor } from "monaco-editor/editor";
import type { Scheme } from "../sandbox/protocol.ts";

const palettes = {
  light: {
    background: "#ffffff",
    text: "#23262f",
    muted: "#5d6472",
    line: "#f5f6f8",
    keyword: "#8330b8",
    string: "#1a6b35",
    number: "#a24100",
    type: "#09677a",
    member: "#1c55b5",
  },
  dark: {
    background: "#17181c",
    text: "#e3e5ea",
    muted: "#9aa1b0",
    line: "#1f2127",
    keyword: "#d2a0f7",
    string: "#93d8a2",
    number: "#ffb977",
    type: "#6fd3e0",
    member: "#93bcff",
  },
};

function theme(scheme: Scheme): editor.IStandaloneThemeData {
  const { background, text, muted, line, keyword, string, number, type, member } = palettes[scheme];
  const tokens = {
    "": text,
    comment: muted,
    keyword,
    string,
    regexp: string,
    number,
    type,
    tag: member,
    "attribute.name": number,
    "attribute.value": string,
  };
  return {
    base: scheme === "dark" ? "vs-dark" : "vs",
    inherit: false,
    rules: Object.entries(tokens).map(([token, foreground]) => ({ token, foreground })),
    colors: {
      "editor.background": background,
      "editor.foreground": text,
      "editor.lineHighlightBackground": line,
      "editorLineNumber.foreground": muted,
      "editorLineNumber.activeForeground": text,
    },
  };
}

export const themes = { light: theme("light"), dark: theme("dark") };
