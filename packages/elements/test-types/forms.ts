import { type LitElement, html } from "lit";
import { type Source, defineStore, registerStore, withEvents } from "lumenflux";
import { type UndoHistory, createHistory } from "lumenflux/history";
import { StoreController, bind, local } from "lumenflux/lit";
import { createOutbox } from "lumenflux/outbox";
import { ControllerHost, local as plainLocal } from "lumenflux/vanilla";
import { expectType } from "../../core/test-types/expect.js";

declare const host: LitElement;

const profile = registerStore({
  init: () => ({ name: "", age: 0, size: "s" as "s" | "l", nicknames: new Map<string, string>() }),
  actions: { rename(_name: string) {}, setAge(_age: number) {}, resize(_size: "s" | "l") {} },
});
const { rename, setAge, resize } = profile.actions;
const outbox = createOutbox([profile]);
const save = outbox.mutation("save", { apply: rename, send: () => 1 });

export const field = html`<input ${bind(profile, (state) => state.name, rename)} />`;
bind(profile, (state) => state.size, resize);
bind(profile, (state) => state.nicknames.get("a"), rename);
bind(outbox.view(profile), (state) => state.name, save);
bind(
  profile,
  (state) => state.age,
  (age) => expectType(age).is<number>(),
);
// @ts-expect-error The action takes another type than the field has.
bind(profile, (state) => state.name, setAge);
// @ts-expect-error Any text may be typed.
bind(profile, (state) => state.name, resize);
// @ts-expect-error The state has no such field.
bind(profile, (state) => state.nmae, rename);

const counter = defineStore({ init: () => 0, events: withEvents({ Full: "" }), actions: { add(_amount: number) {} } });
const own = new StoreController(host, local(host, counter), { events: ["Full"] });
expectType(own.value).is<number>();
expectType(own.actions).is<{ add: (payload: number) => void }>();
// @ts-expect-error A registered store is one for the whole program.
local(host, profile);
// @ts-expect-error It needs a host for controllers.
local(document.body, counter);

export class Plain extends ControllerHost(HTMLElement) {
  count: number = plainLocal(this, counter).getSnapshot();
}

const edits = createHistory([outbox], { label: ({ type }) => (type === "save" ? "Rename" : undefined) });
const { past, future } = new StoreController(host, edits.steps).value;
expectType(future[0]!.label).is<string>();
edits.revert(past[0]!);
// @ts-expect-error It takes a step.
edits.revert(0);

// Users implement this interface, so it gains no member.
declare const abilities: Source<{ canUndo: boolean; canRedo: boolean }>;
export const histories: UndoHistory[] = [edits, { ...abilities, undo() {}, redo() {}, clear() {}, off() {} }];
