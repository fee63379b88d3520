/* eslint-disable @typescript-eslint/explicit-function-return-type -- a wrapper's type is inferred */
import type { createRegisterStore } from "lumenflux";
import type { Draft } from "../project/draft.ts";
import type { Files } from "../project/project.ts";

export type RegisterStore = ReturnType<typeof createRegisterStore>[1];

/** The project store's helper, for the stores that start afresh with each project. */
export type OpenProject = ReturnType<typeof registerProject>["actions"]["open"];

const firstOf = (files: Files): string => Object.keys(files)[0] ?? "";

/** The files on screen. `Opened` fires when they are another project's, and `Edited` when the user changed them. */
export const registerProject = (registerStore: RegisterStore) =>
  registerStore({
    id: "project",
    init: (): Omit<Draft, "savedAt"> & { active: string } => ({ title: "", edited: false, files: {}, active: "" }),
    events: { Opened: "Opened", Edited: "Edited" },
    actions: {
      open({ title, edited, files }: Omit<Draft, "savedAt">) {
        this.nextState({ title, edited, files, active: firstOf(files) });
        return this.events.Opened;
      },
      retitle(title: string) {
        this.nextState({ title, edited: true }, true);
      },
      select(active: string) {
        if (Object.hasOwn(this.getState().files, active)) this.nextState({ active }, true);
      },
      /** By default, its tab comes last. */
      add({ name, text, position = Infinity }: { name: string; text: string; position?: number }) {
        const files = Object.fromEntries(Object.entries(this.getState().files).toSpliced(position, 0, [name, text]));
        this.nextState({ files, active: name, edited: true }, true);
        return this.events.Edited;
      },
      write({ name, text }: { name: string; text: string }) {
        this.nextState({ files: { ...this.getState().files, [name]: text }, edited: true }, true);
        return this.events.Edited;
      },
      rename({ from, to }: { from: string; to: string }) {
        const entries = Object.entries(this.getState().files);
        const files = Object.fromEntries(entries.map(([name, text]) => [name === from ? to : name, text]));
        this.nextState({ files, active: to, edited: true }, true);
        return this.events.Edited;
      },
      remove(removed: string) {
        const { files: before, active } = this.getState();
        const files = Object.fromEntries(Object.entries(before).filter(([name]) => name !== removed));
        this.nextState({ files, active: active === removed ? firstOf(files) : active, edited: true }, true);
        return this.events.Edited;
      },
    },
  });
