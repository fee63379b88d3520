// Sets Monaco up, once for the page.
import { editor, languages, type Uri } from "monaco-editor/editor";
import "monaco-editor/features/register.all";
// Registers the remaining features, completion among them. Left to Monaco, it loads too late for the first editor.
import "monaco-editor/internal/common/workers.js";
import "monaco-editor/languages/definitions/css/register";
import "monaco-editor/languages/definitions/html/register";
import { conf } from "monaco-editor/languages/definitions/typescript/typescript.js";
import { getTypeScriptWorker, typescriptDefaults } from "monaco-editor/languages/features/typescript/register";
import EditorWorker from "monaco-editor/editor/editor.worker.js?worker";
import declarations from "virtual:lumenflux-playground/declarations";
import type { Compiler } from "../compiler/model.ts";
import CompilerWorker from "../compiler/worker.ts?worker";
import type { AddOn } from "../project/add-ons.ts";
import { notLoaded } from "../project/project.ts";
import { grammar, jsonGrammar } from "./grammar.ts";
import { themes } from "./themes.ts";
import { WorkerWatch } from "./worker-watch.ts";

export type RemoteCompiler = {
  [Name in keyof Compiler]: (...parameters: Parameters<Compiler[Name]>) => Promise<ReturnType<Compiler[Name]>>;
} & { updateExtraLibs(libraries: unknown): Promise<void> };

// The worker is the larger download, so it starts before Monaco asks for it.
let worker = new WorkerWatch(new CompilerWorker());
Object.assign(globalThis, {
  MonacoEnvironment: {
    getWorker: (_: string, label: string) => (label === "typescript" ? worker.worker : new EditorWorker()),
  },
});

languages.register({ id: "typescript", extensions: [".ts", ".tsx"] });
languages.setLanguageConfiguration("typescript", conf);
languages.setMonarchTokensProvider("typescript", grammar);
languages.register({ id: "json", extensions: [".json"] });
languages.setLanguageConfiguration("json", { ...conf, comments: {} });
languages.setMonarchTokensProvider("json", jsonGrammar);
for (const [scheme, theme] of Object.entries(themes)) editor.defineTheme(`lumenflux-${scheme}`, theme);

const setDeclarations = (textByPath: Record<string, string>): void =>
  typescriptDefaults.setExtraLibs(
    Object.entries(textByPath).map(([path, content]) => ({ filePath: `file:///node_modules/${path}`, content })),
  );

setDeclarations(declarations);
typescriptDefaults.setModeConfiguration({
  ...typescriptDefaults.modeConfiguration,
  // Monaco would check only the file that changed, half a second late. The playground sets the markers itself.
  diagnostics: false,
  codeActions: false,
  // Prettier does this.
  documentRangeFormattingEdits: false,
});

// Monaco starts its TypeScript support with the first model in that language.
editor.createModel("", "typescript").dispose();

/** Monaco loads its TypeScript support on demand, refuses to give the worker until then, and has no event for it. */
async function whenRegistered(): ReturnType<typeof getTypeScriptWorker> {
  for (;;) {
    try {
      return await getTypeScriptWorker();
    } catch (refusal) {
      if (refusal instanceof Error) throw refusal;
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  }
}

function replaceWorker(): void {
  worker = new WorkerWatch(new CompilerWorker());
  // Any change of options makes Monaco let go of its worker and ask for another.
  typescriptDefaults.setCompilerOptions(typescriptDefaults.getCompilerOptions());
}

/** Calls the compiler once it has the text of these models. */
export function withCompiler<Result>(
  models: Uri[],
  call: (compiler: RemoteCompiler) => Promise<Result>,
): Promise<Result> {
  const answer = async (): Promise<Result> => {
    const getWorker = await whenRegistered();
    return call((await getWorker(...models)) as unknown as RemoteCompiler);
  };
  return worker.watch(answer(), replaceWorker);
}

type Library = AddOn["name"];

/** The declarations that are not in the first load. */
const laterDeclarations = {
  React: () => import("virtual:lumenflux-playground/declarations/react"),
  signals: () => import("virtual:lumenflux-playground/declarations/signals"),
  Valibot: () => import("virtual:lumenflux-playground/declarations/valibot"),
};

const provided: Partial<Record<Library, Promise<void>>> = {};
let allDeclarations = declarations;

async function loadTypes(library: Library): Promise<void> {
  const { default: added } = await laterDeclarations[library]().catch(notLoaded(`The types of ${library}`));
  setDeclarations((allDeclarations = { ...allDeclarations, ...added }));
  // Monaco tells the worker from a timer, and does not say when it has.
  await withCompiler([], (compiler) => compiler.updateExtraLibs(typescriptDefaults.getExtraLibs()));
}

/** Resolves when the compiler has the declarations of a library. */
export const provideTypes = (library: Library): Promise<void> =>
  (provided[library] ??= loadTypes(library).catch((error: unknown) => {
    delete provided[library];
    throw error;
  }));
