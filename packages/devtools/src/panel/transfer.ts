// Export and import, as the user meets them.
import { TraceError } from "../trace/fields.js";
import { readTrace, writeTrace } from "../trace/file.js";
import { clip } from "../values/value.js";
import { plural } from "./format.js";
import type { PanelModel } from "./model.js";

export function exportTrace(model: PanelModel): void {
  const { file, count } = writeTrace(model.cycles);
  if (count < model.cycles.length) {
    model.set({ notice: `The file holds the newest ${plural(count, "cycle")}: more would pass the 20 MB limit.` });
  }
  const link = document.createElement("a");
  link.download = `lumenflux-trace-${new Date().toISOString().slice(0, 19).replaceAll(":", "-")}.json`;
  link.href = URL.createObjectURL(file);
  link.click();
  // Some browsers read the URL only after the user has confirmed the download.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function importTrace(model: PanelModel, file: File): Promise<void> {
  const name = clip(file.name, 80);
  try {
    model.showFile({ name, cycles: await readTrace(file) });
  } catch (error) {
    const cause = error instanceof TraceError ? error.message : `It cannot be read (${String(error)}).`;
    model.set({ notice: `${name} was not imported. ${cause}` });
  }
}
