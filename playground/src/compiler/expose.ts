import type TS from "typescript-5";

/** The transformers that put a project's stores within reach of the controls. Exported ones need none. */
export const exposeStores: (
  checker: TS.TypeChecker,
  sources: TS.SourceFile[],
  root: string,
) => TS.TransformerFactory<TS.SourceFile>[] = () => [];
