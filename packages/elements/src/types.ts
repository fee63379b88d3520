import type { Source } from "lumenflux";

/** Lit's `ReactiveController`, declared here so that plain elements need no lit, not even for types. */
export interface Controller {
  hostConnected?(): void;
  hostDisconnected?(): void;
  hostUpdate?(): void;
  hostUpdated?(): void;
}

/** The part of Lit's `ReactiveControllerHost` that the controllers use. */
export interface Host {
  addController(controller: Controller): void;
  requestUpdate(): void;
}

export type MaybeSource = Source | null | undefined;

/** Nobody passes this. It puts advice into the compiler's error for the most likely wrong argument. */
export type Advice = "for a defineStore() result, pass its .in(dispatcher), scoped(this, it) or local(this, it)";

/** The same for a directive, which takes no function. */
export type DirectiveAdvice =
  "for a defineStore() result, pass its .in(dispatcher) or local(this, it); for a scoped() result, call it";

/** The source behind a controller's argument. A source comes first, because it may be callable, as an effect is. */
export type SourceOf<Input> = Input extends Source ? Input : Input extends () => infer Result ? Result : Input;

export type SnapshotOf<From> = From extends { getSnapshot(): infer Snapshot } ? Snapshot : never;

export type EventOf<From> = From extends Source ? keyof From["subscribeTo"] & string : never;

export type ActionsOf<From> = From extends { actions: infer Actions } ? Actions : undefined;

/** `undefined` if there may be no source. */
export type Absent<From> = From extends Source ? never : undefined;
