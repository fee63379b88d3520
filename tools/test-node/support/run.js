import { execFile } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Runs a program to its end. `output` is what it wrote to both streams. */
export const run = (program, words, options) =>
  new Promise((resolve) => {
    execFile(program, words, { maxBuffer: 2 ** 26, ...options }, (error, stdout, stderr) =>
      resolve({ ok: !error, stdout, output: stdout + stderr || (error?.message ?? "") }),
    );
  });

/** Runs a program that has to succeed. */
export async function runOrThrow(program, words, options) {
  const result = await run(program, words, options);
  if (!result.ok) throw new Error(`${[program, ...words].join(" ")} failed:\n${result.output}`);
  return result;
}

/** The standard output of a program that has to succeed. */
export const outputOf = async (program, words, options) => (await runOrThrow(program, words, options)).stdout;

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "lumenflux-")));
process.once("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder outside the checkout, removed when the process ends. */
export const temporaryFolder = () => mkdtempSync(join(scratch, "test-"));
