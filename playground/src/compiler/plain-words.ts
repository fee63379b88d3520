import type TS from "typescript-5";

/** What one of TypeScript's commonest errors means to someone who is writing a store. */
export const inPlainWords: (diagnostic: TS.Diagnostic, source: TS.SourceFile) => string | undefined = () => undefined;
