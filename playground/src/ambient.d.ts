// What the Vite plugin supplies, and the parts of Monaco that come without declarations.
/// <reference types="vite/client" />

declare module "virtual:lumenflux-playground/declarations*" {
  const textByPath: Record<string, string>;
  export default textByPath;
}

declare module "virtual:lumenflux-playground/modules/*" {
  const bySpecifier: Record<string, { code: string; imports: string[] }>;
  export default bySpecifier;
}

declare module "virtual:lumenflux-playground/runtime" {
  const runtime: {
    script: string;
    /** The modules of the first part. */
    modules: Record<string, { code: string; imports: string[] }>;
    partOf: Record<string, "first" | "more" | "react" | "signals" | "valibot" | "devtools">;
  };
  export default runtime;
}

declare module "virtual:lumenflux-playground/download" {
  const download: { library: Record<string, string>; versions: Record<string, string> };
  export default download;
}

declare module "monaco-editor/internal/common/workers.js" {}

declare module "monaco-editor/languages/definitions/typescript/typescript.js" {
  import type { languages } from "monaco-editor/editor";
  export const conf: languages.LanguageConfiguration;
  export const language: languages.IMonarchLanguage;
}

declare module "monaco-editor/languages/features/typescript/lib/typescriptServices.js" {
  export { default as typescript } from "typescript-5";
}

declare module "monaco-editor/languages/features/typescript/ts.worker.js" {
  import type { LanguageService } from "typescript-5";
  export interface WorkerContext {
    getMirrorModels(): { uri: { toString(): string }; getValue(): string }[];
  }
  export class TypeScriptWorker {
    constructor(context: WorkerContext, settings: unknown);
    protected _languageService: LanguageService;
    getExtraLibs(): Record<string, { content: string }>;
  }
  export const libFileMap: Record<string, string>;
  export function initialize(create: (context: WorkerContext, settings: unknown) => TypeScriptWorker): void;
}
