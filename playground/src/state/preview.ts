/* eslint-disable @typescript-eslint/explicit-function-return-type -- a wrapper's type is inferred */
import type { Files, Place } from "../project/project.ts";
import { MAX_DISPATCHERS, type Level } from "../sandbox/protocol.ts";
import type { Halt } from "../sandbox/sandbox.ts";
import type { OpenProject, RegisterStore } from "./project.ts";

export interface ConsoleEntry {
  level: Level;
  text: string;
  place?: Place | undefined;
}

interface Preview {
  status: "idle" | "starting" | "running" | "stopped";
  /** The files that are running. */
  files?: Files;
  /** Those of them that a syntax error keeps from running. */
  leftOut?: string[];
  /** How many of the visitor's actions this run has sent again, and how many of those no longer fit. */
  replay?: { count: number; misfits: number };
  halt?: Halt | undefined;
  console: ConsoleEntry[];
  /** The library's warnings in this run that the user has not dismissed, oldest first. */
  warnings: ConsoleEntry[];
  /** The first errors since the console was last cleared, and what ended the run. */
  errors: Halt[];
  /** One for each dispatcher of the run, the default one first. */
  ports: MessagePort[];
  /** How many further dispatchers have no log. */
  unlogged: number;
  shownPort: number;
  /** Until the user picks a dispatcher, the log follows the one that ran last. */
  pinned: boolean;
}

export const MAX_CONSOLE_ENTRIES = 300;

const idle = (): Preview => ({
  status: "idle",
  console: [],
  warnings: [],
  errors: [],
  ports: [],
  unlogged: 0,
  shownPort: 0,
  pinned: false,
});

/** The run in the sandbox, and what it has reported. */
export const registerPreview = (registerStore: RegisterStore, open: OpenProject) =>
  registerStore({
    id: "preview",
    init: idle,
    follows: { clear: open },
    actions: {
      clear() {
        this.nextState(idle());
      },
      start({ files, leftOut }: { files: Files; leftOut: string[] }) {
        this.nextState({ ...idle(), status: "starting", files, leftOut });
      },
      started() {
        this.nextState({ status: "running" }, true);
      },
      replayed({ count, misfits }: { count: number; misfits: number }) {
        this.nextState({ replay: { count, misfits } }, true);
      },
      stop(halt?: Halt) {
        const { errors } = this.getState();
        this.nextState({ status: "stopped", halt, errors: halt ? [halt, ...errors] : errors }, true);
      },
      print(entries: ConsoleEntry[]) {
        this.nextState({ console: [...this.getState().console, ...entries].slice(-MAX_CONSOLE_ENTRIES) }, true);
        const errors = [...this.getState().errors, ...entries.filter(({ level }) => level === "error")];
        this.nextState({ errors: errors.slice(0, MAX_CONSOLE_ENTRIES) }, true);
      },
      clearConsole() {
        this.nextState({ console: [], errors: [] }, true);
      },
      warn(warning: ConsoleEntry) {
        this.nextState({ warnings: [...this.getState().warnings, warning].slice(0, MAX_CONSOLE_ENTRIES) }, true);
      },
      dismissWarning() {
        this.nextState({ warnings: this.getState().warnings.slice(1) }, true);
      },
      addPort(port: MessagePort) {
        this.nextState({ ports: [...this.getState().ports, port].slice(0, MAX_DISPATCHERS) }, true);
      },
      addUnlogged(count: number) {
        this.nextState({ unlogged: this.getState().unlogged + count }, true);
      },
      followPort(index: number) {
        const { pinned, ports } = this.getState();
        if (!pinned && index < ports.length) this.nextState({ shownPort: index }, true);
      },
      pinPort(shownPort: number) {
        this.nextState({ shownPort, pinned: true }, true);
      },
    },
  });
