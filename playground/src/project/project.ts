export type Files = Readonly<Record<string, string>>;

/**
 * TypeScript modules that import each other as `"./name.js"`, the stylesheets and JSON that go with them, and
 * optionally `index.html`, the preview's body.
 */
export interface Project {
  files: Files;
}

/** A place in a project. Lines and columns count from 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

export const PAGE = "index.html";
export const MAX_FILES = 50;

const FILE_NAME = /^(?!node_modules\/)(\w[\w.-]*\/)*\w[\w.-]*\.(tsx?|css|json)$/;

export const isScript = (name: string): boolean => /\.tsx?$/.test(name);
export const isStyle = (name: string): boolean => name.endsWith(".css");
export const isData = (name: string): boolean => name.endsWith(".json");

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** For the `catch` of an `import()`, whose own error names only a URL. */
export const notLoaded =
  (what: string) =>
  (cause: unknown): never => {
    throw new Error(`${what} did not load. Check your connection and reload.`, { cause });
  };

/** Why a file of this name cannot join the others, if it cannot. */
export function nameProblem(name: string, others: readonly string[]): string | undefined {
  if (others.length >= MAX_FILES) return `A project holds at most ${MAX_FILES} files.`;
  if (name.length > 100) return "A file name has at most 100 characters.";
  if (name !== PAGE && !FILE_NAME.test(name)) {
    return `"${name}" is not a file name like "cart.ts" or "${PAGE}": use letters, digits, "-" and "_", and end in .ts, .tsx, .css or .json.`;
  }
  // A download is unpacked on file systems that ignore case.
  const twin = others.find((other) => other.toLowerCase() === name.toLowerCase());
  return twin && `There is already a file named "${twin}".`;
}

/** Checks a value that comes from outside, and returns a copy that holds the files alone. */
export function readProject(value: unknown): Project {
  if (!isRecord(value) || !isRecord(value.files)) throw new Error("A project is an object with files.");
  const files: Record<string, string> = {};
  for (const [name, text] of Object.entries(value.files)) {
    const problem = nameProblem(name, Object.keys(files));
    if (problem) throw new Error(problem);
    if (typeof text !== "string") throw new Error(`The file "${name}" does not hold text.`);
    files[name] = text;
  }
  if (!Object.keys(files).length) throw new Error("A project needs at least one file.");
  return { files };
}

export const sameFiles = (first: Files, second: Files): boolean => JSON.stringify(first) === JSON.stringify(second);

/** 32-bit FNV-1a over UTF-16 code units, in base 36. */
export function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}
